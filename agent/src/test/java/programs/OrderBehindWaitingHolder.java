package programs;

import java.util.ArrayList;
import java.util.List;

/** Order holds from a monitor's first waiter, also while its holder waits on another object. */
public class OrderBehindWaitingHolder {
  public static void main(String[] args) throws Exception {
    Object reply = new Object();
    check(
        5,
        () -> {
          synchronized (reply) {
            reply.wait(100);
          }
        },
        () -> {});
  }

  /** Lines threads up behind a holder, and throws unless they enter in that order. */
  static void check(int count, Threads.Task holder, Threads.Task each) throws Exception {
    Object monitor = new Object();
    List<Integer> arrived = new ArrayList<>();
    List<Integer> entered = new ArrayList<>();
    List<Thread> waiters = new ArrayList<>();
    synchronized (monitor) {
      while (waiters.size() < count) {
        int arrival = waiters.size();
        arrived.add(arrival);
        waiters.add(
            Threads.startWaiter(
                () -> {
                  synchronized (monitor) {
                    entered.add(arrival);
                    each.run();
                  }
                }));
      }
      holder.run();
    }
    for (Thread waiter : waiters) {
      waiter.join();
    }
    if (!entered.equals(arrived)) {
      throw new AssertionError("entered as " + entered);
    }
  }
}
