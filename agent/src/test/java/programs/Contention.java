package programs;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import jdk.jfr.FlightRecorder;

/** Once its input ends, waits for a monitor and a lock and times out, well above any threshold. */
public class Contention {
  public static void main(String[] args) throws Exception {
    Object monitor = new Object();
    ReentrantLock lock = new ReentrantLock();
    System.out.println("ready");
    System.in.readAllBytes();

    Thread waiter;
    synchronized (monitor) {
      waiter =
          Threads.startWaiter(
              () -> {
                synchronized (monitor) {
                  monitor.notify();
                }
              });
    }
    waiter.join();

    lock.lock();
    Threads.start(() -> lock.tryLock(30, TimeUnit.MILLISECONDS)).join();
    waiter =
        Threads.startWaiter(
            () -> {
              lock.lock();
              lock.unlock();
            });
    lock.unlock();
    waiter.join();
    System.out.println("JFR started: " + FlightRecorder.isInitialized());
  }
}
