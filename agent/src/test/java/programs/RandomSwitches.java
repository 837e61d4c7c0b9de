package programs;

import java.lang.reflect.Method;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import javax.management.JMException;

/**
 * Switches the agent's settings and flips its sites at random until the JVM exits. A refusal ends
 * the JVM.
 */
public final class RandomSwitches {
  private static final String[] LOCKS = {
    "clh", "mcs", "hemlock", "ticket", "tas", "ttas", "anderson", "jdk"
  };

  private RandomSwitches() {}

  /** Returns the count of switches, which goes on rising. */
  public static AtomicLong start(long seed) {
    AtomicLong count = new AtomicLong();
    SplittableRandom random = new SplittableRandom(seed);
    // The first is the slowest, and a short run must have one.
    switchOnce(random, count);
    Thread thread =
        new Thread(
            () -> {
              while (true) {
                switchOnce(random, count);
                LockSupport.parkNanos(random.nextLong(2_000_000));
              }
            },
            "switches");
    thread.setDaemon(true);
    thread.start();
    return count;
  }

  private static void switchOnce(SplittableRandom random, AtomicLong count) {
    // Many spinning threads make little headway on few cores.
    String wait = random.nextInt(20) > 0 ? "park" : pick(random, "yield", "spin");
    String changes =
        "lock=%s,handoff=%s,wait=%s,patience=%s,stall=%s,queue=%s,fair=%s"
            .formatted(
                pick(random, LOCKS),
                pick(random, "adaptive", "fifo"),
                wait,
                pick(random, "0ms", "20us", "1ms", "1s"),
                pick(random, "1h", "2h"),
                pick(random, "always", "always", "auto"),
                pick(random, "keep", "relax"));
    String rule =
        pick(
            random,
            "",
            "",
            ",site.*Monitor*=",
            ",site.*Lock*=",
            ",site.*Races*=",
            ",site.*ReadWrite*=");
    try {
      Controls.set(changes + (rule.isEmpty() ? "" : rule + pick(random, LOCKS)));
    } catch (JMException | RuntimeException refused) {
      refused.printStackTrace();
      Runtime.getRuntime().halt(1);
    }
    flipSites(random);
    count.incrementAndGet();
  }

  /** Now and then, since each flip has the JIT compile methods again. Most sites end up on. */
  private static void flipSites(SplittableRandom random) {
    if (random.nextInt(20) > 0) {
      return;
    }
    try {
      Class<?> switches = Class.forName("java.util.concurrent.locks.QueueLockSwitches");
      Method flip = switches.getMethod("flip", int.class, boolean.class);
      for (int number = (int) switches.getMethod("count").invoke(null) - 1; number >= 0; number--) {
        flip.invoke(null, number, random.nextInt(4) > 0);
      }
    } catch (ReflectiveOperationException missing) {
      missing.printStackTrace();
      Runtime.getRuntime().halt(1);
    }
  }

  private static String pick(SplittableRandom random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
