package programs;

import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.reflect.Member;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;

/** Serialized forms, reflection, stack traces and clone() see the class that was compiled. */
public class ClassShape {
  static class Account implements Serializable, Cloneable {
    long balance;

    public synchronized void deposit(long amount) {
      balance += amount;
    }

    synchronized void fail() {
      throw new IllegalStateException();
    }

    synchronized Account copy() throws CloneNotSupportedException {
      return (Account) clone();
    }
  }

  static class Savings extends Account {
    static synchronized void audit() {}
  }

  static class Segment extends ReentrantLock {
    int count;
  }

  public static void main(String[] args) throws Exception {
    for (Class<?> type : new Class<?>[] {Account.class, Savings.class, Segment.class}) {
      System.out.println(ObjectStreamClass.lookup(type).getSerialVersionUID());
      System.out.println(names(type.getDeclaredFields()) + names(type.getDeclaredMethods()));
      System.out.println(Arrays.toString(type.getInterfaces()));
    }
    Account account = new Account();
    try {
      account.fail();
    } catch (IllegalStateException e) {
      System.out.println(Arrays.toString(e.getStackTrace()));
    }
    Account copy = account.copy();
    synchronized (account) {
      Thread other = Threads.start(() -> copy.deposit(1));
      other.join(10_000);
      System.out.println("copy has its own monitor: " + !other.isAlive());
    }
  }

  static String names(Member[] members) {
    return Arrays.stream(members)
        .filter(m -> !m.isSynthetic())
        .map(Member::getName)
        .sorted()
        .toList()
        .toString();
  }
}
