package programs.faults;

import static programs.faults.Checks.check;
import static programs.faults.Checks.join;
import static programs.faults.Checks.passThrough;
import static programs.faults.Checks.start;
import static programs.faults.Checks.startWaiter;
import static programs.faults.Checks.thrownBy;
import static programs.faults.Checks.within;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** Threads that die holding a lock, lose their ThreadLocals, or override interrupt(). */
public class OddThreads {
  public static void main(String[] args) throws Exception {
    diesHoldingLock();
    losesThreadLocals();
    overridesInterrupt(true);
    overridesInterrupt(false);
    permitsAreUntouched();
    deadThreadIsCollected();
    System.out.println("done");
  }

  static void diesHoldingLock() throws Exception {
    ReentrantLock lock = new ReentrantLock();
    Thread owner = start(lock::lock);
    join(owner);
    check(!lock.tryLock() && !lock.tryLock(20, TimeUnit.MILLISECONDS), "it stays locked");
    check(lock.toString().endsWith(owner.getName() + "]"), "the dead thread owns it");
    check(thrownBy(lock::unlock) instanceof IllegalMonitorStateException, "nobody else unlocks");
    Thread waiter =
        startWaiter(
            () ->
                check(
                    thrownBy(lock::lockInterruptibly) instanceof InterruptedException,
                    "a waiter can leave"));
    waiter.interrupt();
    join(waiter);
    check(lock.isLocked() && !lock.hasQueuedThreads(), "locked, with no waiter");
  }

  static void erase(Thread thread) throws ReflectiveOperationException {
    Field locals = Thread.class.getDeclaredField("threadLocals");
    locals.setAccessible(true);
    locals.set(thread, null);
  }

  static void losesThreadLocals() throws Exception {
    Object monitor = new Object();
    ReentrantLock lock = new ReentrantLock();
    Condition condition = lock.newCondition();
    Thread self = Thread.currentThread();
    CountDownLatch held = new CountDownLatch(1);
    Thread sleeper =
        start(
            () -> {
              lock.lock();
              held.countDown();
              condition.await();
              erase(Thread.currentThread());
              lock.unlock();
            });
    held.await();
    // The first round holds a monitor that was never contended, the second one that was.
    for (int round = 0; round < 2; round++) {
      lock.lock();
      Thread locker = startWaiter(() -> passThrough(lock));
      Thread entrant;
      synchronized (monitor) {
        entrant = startWaiter(() -> Checks.enter(monitor));
        for (Thread thread : List.of(self, sleeper, locker, entrant)) {
          erase(thread);
        }
        Checks.enter(monitor);
        passThrough(lock);
        erase(self);
      }
      check(lock.getHoldCount() == 1, "the hold survives");
      condition.signal();
      lock.unlock();
      join(sleeper, locker, entrant);
    }
  }

  static void overridesInterrupt(boolean beforeEntry) throws Exception {
    Object monitor = new Object();
    AtomicInteger calls = new AtomicInteger();
    Runnable body =
        Checks.orHalt(
            () -> {
              if (beforeEntry) {
                Thread.currentThread().interrupt();
                LockSupport.park();
              }
              Checks.enter(monitor);
              check(Thread.interrupted(), "the flag is kept");
              check(!beforeEntry || !hasPermit(), "keeping the flag gives no permit");
            });
    Thread thread =
        new Thread(body) {
          @Override
          public void interrupt() {
            calls.incrementAndGet();
            super.interrupt();
          }

          @Override
          public boolean isInterrupted() {
            calls.addAndGet(100);
            return super.isInterrupted();
          }
        };
    synchronized (monitor) {
      Checks.putTwoAhead(monitor);
      thread.start();
      Checks.awaitAsleep(thread);
      if (!beforeEntry) {
        thread.interrupt();
      }
      Thread.sleep(30);
    }
    join(thread);
    check(calls.get() == 1, "the overrides ran once, not " + calls);
  }

  /** HotSpot's timed park returns early only for a permit or an interrupt. */
  static boolean hasPermit() {
    long nanos = 50_000_000;
    long began = System.nanoTime();
    LockSupport.parkNanos(nanos);
    return System.nanoTime() - began < nanos / 2;
  }

  static void permitsAreUntouched() throws Exception {
    Object monitor = new Object();
    Thread[] threads = new Thread[4];
    synchronized (monitor) {
      for (int i = 0; i < threads.length; i++) {
        boolean unparked = i % 2 == 0;
        threads[i] =
            startWaiter(
                () -> {
                  for (int round = 0; round < 200; round++) {
                    synchronized (monitor) {
                      Thread.yield();
                    }
                  }
                  if (unparked) {
                    LockSupport.park();
                  } else {
                    check(!hasPermit(), "no stray permit");
                  }
                });
        if (unparked) {
          LockSupport.unpark(threads[i]);
        }
      }
    }
    join(threads);
  }

  static void deadThreadIsCollected() throws Exception {
    Object monitor = new Object();
    ReentrantLock lock = new ReentrantLock();
    Condition condition = lock.newCondition();
    List<WeakReference<Object>> remains = contendAndDie(monitor, lock, condition);
    within(
        "dead threads and their loader are collected",
        () -> {
          System.gc();
          return remains.stream().allMatch(reference -> reference.refersTo(null));
        });
    Reference.reachabilityFence(monitor);
    Reference.reachabilityFence(condition);
  }

  static List<WeakReference<Object>> contendAndDie(
      Object monitor, ReentrantLock lock, Condition condition) throws Exception {
    ClassLoader loader = new URLClassLoader(new URL[0]);
    List<WeakReference<Object>> remains = new ArrayList<>(List.of(new WeakReference<>(loader)));
    Thread[] threads = new Thread[3];
    for (int i = 0; i < threads.length; i++) {
      threads[i] =
          start(
              () -> {
                Thread.currentThread().setContextClassLoader(loader);
                synchronized (monitor) {
                  Thread.sleep(20);
                }
                lock.tryLock(1, TimeUnit.MILLISECONDS);
                lock.lock();
                Thread.sleep(40);
                condition.signal();
                condition.await(50, TimeUnit.MILLISECONDS);
                while (lock.isHeldByCurrentThread()) {
                  lock.unlock();
                }
              });
      remains.add(new WeakReference<>(threads[i]));
    }
    join(threads);
    return remains;
  }
}
