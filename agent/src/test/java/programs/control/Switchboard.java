package programs.control;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import javax.management.Attribute;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import programs.Controls;
import programs.Threads;

/**
 * Does what each line of input says, and answers "done N". Its port, on loopback, gives a figure
 * that follows from the settings, so that an A/B test has a known answer whatever the machine.
 */
public final class Switchboard {
  private static final ReentrantLock FAIR = new ReentrantLock(true);
  private static final Object MONITOR = new Object();
  private static final int WAITERS = 4;
  private static final long HOLD_MILLIS = 30;
  private static final Random NOISE = new Random(1);

  private Switchboard() {}

  public static void main(String[] args) throws Exception {
    System.out.println("threads in main's group " + Thread.activeCount());
    ServerSocket port = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    Files.writeString(Path.of("port"), "" + port.getLocalPort());
    Threads.start(() -> serveFigures(port));
    System.out.println("ready");
    BufferedReader input =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    int done = 0;
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      switch (line) {
        case "monitor" -> System.out.println("monitor: " + contendMonitor());
        case "lock" -> System.out.println("lock: " + contendLock());
        case "read-write" -> giveUpReading();
        case "many sites" -> contendManySites();
        default -> setAttribute(line.split(" "));
      }
      System.out.println("done " + ++done);
    }
    System.exit(0);
  }

  private static void serveFigures(ServerSocket port) throws Exception {
    for (long total = 0; ; ) {
      try (Socket client = port.accept()) {
        contendMonitor();
        contendLock();
        String rules = String.join(",", (String[]) Controls.get("Rules"));
        double figure =
            (1000 + NOISE.nextInt(20))
                * (Controls.get("Lock").equals("mcs") ? 2 : 1)
                * (rules.contains("contendMonitor") || rules.contains("enterMonitor") ? 1.5 : 1)
                * (rules.contains("<clinit>") ? 0.5 : 1);
        total += (long) figure;
        String answer =
            "figure " + figure + "\ntotal " + total + "\nnoise " + (100 + NOISE.nextInt(9)) + "\n";
        client.getOutputStream().write(answer.getBytes(StandardCharsets.UTF_8));
      } catch (IOException clientGone) {
        // The next one gets its answer.
      }
    }
  }

  /** Returns where the waiters slept: in the agent's queue, or all on the JVM's monitor. */
  private static String contendMonitor() throws Exception {
    List<Thread> waiters = new ArrayList<>();
    boolean queued;
    synchronized (MONITOR) {
      while (waiters.size() < WAITERS) {
        Thread waiter = Threads.start(Switchboard::enterMonitor);
        while (!isInQueue(waiter) && waiter.getState() != Thread.State.BLOCKED) {
          Thread.sleep(1);
        }
        waiters.add(waiter);
      }
      queued = waiters.stream().anyMatch(Switchboard::isInQueue);
      Thread.sleep(HOLD_MILLIS / WAITERS);
    }
    for (Thread waiter : waiters) {
      waiter.join();
    }
    return queued ? "queue" : "jvm";
  }

  private static void enterMonitor() {
    synchronized (MONITOR) {
      Thread.onSpinWait();
    }
  }

  private static boolean isInQueue(Thread thread) {
    return Stream.of(thread.getStackTrace())
        .anyMatch(at -> at.getClassName().endsWith("GateWaiter"));
  }

  /** Returns the order in which the waiters were served. */
  private static List<Integer> contendLock() throws Exception {
    List<Integer> served = new ArrayList<>();
    List<Thread> waiters = new ArrayList<>();
    FAIR.lock();
    while (waiters.size() < WAITERS) {
      int number = waiters.size();
      Thread waiter =
          Threads.start(
              () -> {
                FAIR.lock();
                served.add(number);
                FAIR.unlock();
              });
      while (!FAIR.hasQueuedThread(waiter)) {
        Thread.sleep(1);
      }
      waiters.add(waiter);
    }
    Thread.sleep(HOLD_MILLIS / WAITERS);
    FAIR.unlock();
    for (Thread waiter : waiters) {
      waiter.join();
    }
    return served;
  }

  private static void giveUpReading() throws Exception {
    ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
    lock.writeLock().lock();
    Threads.start(() -> lock.readLock().tryLock(1, TimeUnit.MILLISECONDS)).join();
  }

  /** Gives up a wait at each of 150 sites, and prints how many of them have MBeans. */
  private static void contendManySites() throws Exception {
    Method newLock =
        Class.forName("java.lang.QueueLockHooks").getMethod("newLock", String.class, int.class);
    for (int site = 0; site < 150; site++) {
      ReentrantLock lock = (ReentrantLock) newLock.invoke(null, "odd\"*,=Site.make:" + site, 0);
      lock.lock();
      Threads.start(() -> lock.tryLock(1, TimeUnit.MICROSECONDS)).join();
    }
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    System.out.println(
        "sites: " + server.queryNames(new ObjectName("io.queuelock:type=Site,*"), null).size());
  }

  private static void setAttribute(String[] nameAndValue) throws Exception {
    try {
      ManagementFactory.getPlatformMBeanServer()
          .setAttribute(Controls.name(), new Attribute(nameAndValue[0], nameAndValue[1]));
    } catch (RuntimeException refused) {
      System.out.println("refused: " + refused.getCause().getMessage());
    }
    System.out.println(nameAndValue[0] + " is " + Controls.get(nameAndValue[0]));
  }
}
