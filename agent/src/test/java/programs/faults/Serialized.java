package programs.faults;

import static programs.faults.Checks.check;
import static programs.faults.Checks.join;
import static programs.faults.Checks.start;
import static programs.faults.Checks.startWaiter;

import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/** Writes objects with locks to a file, or reads them through an allow-list and uses them. */
@SuppressWarnings("serial") // Default UIDs are the point.
public class Serialized {
  private static final String ALLOWED =
      "programs.faults.Serialized$*;java.util.concurrent.locks.ReentrantLock*;"
          + "java.util.concurrent.locks.Abstract*;!*";

  static class Account implements Serializable {
    long balance;

    public synchronized void deposit(long amount) {
      balance += amount;
    }

    class Statement implements Serializable {
      protected synchronized long total() {
        return balance;
      }
    }
  }

  static class Savings extends Account {
    static synchronized void audit() {}
  }

  static class Segment extends ReentrantLock {
    final Condition changed = newCondition();

    Segment() {
      super(true);
    }

    synchronized void touch() {}
  }

  static class Graph implements Serializable {
    final Savings savings = new Savings();
    final Account.Statement statement = savings.new Statement();
    final ReentrantLock lock = new ReentrantLock();
    // Fields are written by name, so this condition precedes its lock in the stream.
    final Condition condition = lock.newCondition();
    final Segment segment = new Segment();
  }

  public static void main(String[] args) throws Exception {
    for (int i = 0; i < args.length; i += 2) {
      if (args[i].equals("write")) {
        write(Path.of(args[i + 1]));
      } else {
        read(Path.of(args[i + 1]));
      }
    }
    System.out.println("done");
  }

  static void write(Path file) throws Exception {
    Graph graph = new Graph();
    graph.savings.deposit(42);
    graph.lock.lock();
    graph.segment.lock();
    startWaiter(graph.lock::lock);
    try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(file))) {
      out.writeObject(graph);
    }
  }

  static void read(Path file) throws Exception {
    try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(file))) {
      in.setObjectInputFilter(ObjectInputFilter.Config.createFilter(ALLOWED));
      Graph graph = (Graph) in.readObject();
      graph.savings.deposit(1);
      check(graph.statement.total() == 43, "the state came through");
      check(!graph.lock.isFair() && graph.segment.isFair(), "fairness came through");
      use(graph.lock, graph.condition);
      use(graph.segment, graph.segment.changed);
    }
  }

  static void use(ReentrantLock lock, Condition condition) throws Exception {
    check(!lock.isLocked() && !lock.hasQueuedThreads(), "the copy is idle");
    lock.lock();
    check(!lock.hasWaiters(condition), "the condition belongs to the copy");
    Thread signaller =
        start(
            () -> {
              lock.lock();
              condition.signal();
              lock.unlock();
            });
    condition.await();
    lock.unlock();
    join(signaller);
  }
}
