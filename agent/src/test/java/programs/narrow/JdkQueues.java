package programs.narrow;

import java.lang.reflect.Field;
import java.nio.file.FileSystems;
import java.nio.file.WatchService;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReentrantLock;
import programs.Threads;

/**
 * Prints where a thread waits for the locks of the application's queues and in the JDK's own, and
 * uses the former.
 */
public final class JdkQueues {
  public static void main(String[] args) throws Exception {
    ExecutorService fixed = Executors.newFixedThreadPool(4);
    ExecutorService scheduled = Executors.newScheduledThreadPool(4);
    StringBuilder ours = new StringBuilder("application:");
    for (BlockingQueue<?> queue :
        List.<BlockingQueue<?>>of(
            new ArrayBlockingQueue<>(1),
            new LinkedBlockingQueue<>(),
            new LinkedBlockingDeque<>(),
            new PriorityBlockingQueue<>(),
            new DelayQueue<>(),
            ((ThreadPoolExecutor) fixed).getQueue(),
            ((ThreadPoolExecutor) scheduled).getQueue())) {
      ours.append(' ').append(lockOf(queue, () -> queue.clear()));
    }
    System.out.println(ours);
    try (WatchService watcher = FileSystems.getDefault().newWatchService()) {
      System.out.println(
          "JDK: " + lockOf(field(watcher, BlockingQueue.class), () -> watcher.poll()));
    }

    LongAdder done = new LongAdder();
    for (ExecutorService pool : List.of(fixed, scheduled)) {
      for (int task = 0; task < 20_000; task++) {
        pool.execute(done::increment);
      }
      pool.shutdown();
      pool.awaitTermination(1, TimeUnit.MINUTES);
    }
    System.out.println("tasks: " + done);
  }

  private static String lockOf(Object queue, Threads.Task use) throws Exception {
    ReentrantLock lock = field(queue, ReentrantLock.class);
    lock.lock();
    Thread waiter = Threads.start(use);
    Threads.within(20_000, () -> waiter.getState() == Thread.State.WAITING);
    String stack = List.of(waiter.getStackTrace()).toString();
    lock.unlock();
    waiter.join();
    return stack.contains(".QueuedAcquire.") ? "queue" : "jdk";
  }

  private static <T> T field(Object holder, Class<T> type) throws ReflectiveOperationException {
    for (Class<?> owner = holder.getClass(); owner != null; owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if (type.isAssignableFrom(field.getType())) {
          field.setAccessible(true);
          return type.cast(field.get(holder));
        }
      }
    }
    throw new NoSuchFieldException(type + " in " + holder);
  }
}
