package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.AlwaysInline;
import io.queuelock.agent.internal.bridge.standin.Constant;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Switches that the JIT takes for constants, as it does a call site's target. A flip has it compile
 * the methods that read the switch again, so flips must be rare.
 *
 * <p>The sites of a method share one switch, which is found by a hash of the method's name. So no
 * table of sites is needed, and a stack frame leads to its switch. Now and then two methods share
 * one. The lines that make locks take the switches of the upper half in turn.
 */
public final class QueueLockSwitches {
  private static final int COUNT = 4096;

  // These handles are never called. A switch's state is which of them is its target.
  private static final MethodHandle ON = anyHandle();
  private static final MethodHandle OFF = anyHandle();
  private static final MethodHandle ON_AND_INLINED = anyHandle();

  /** Written under this class's monitor, before any code that reads the element is defined. */
  @Constant private static final @Nullable MutableCallSite[] SITES = new MutableCallSite[2 * COUNT];

  /** Off until the first recording. From then on {@link #recording} has the answer. */
  private static final MutableCallSite EVER_RECORDED = new MutableCallSite(OFF);

  /**
   * Accesses are plain, and their partners are a lock's own fences. A stale value leaves one wait
   * unmeasured.
   */
  private static boolean recording;

  /** Off until settings first ask for strict order. From then on {@link #strict} has the answer. */
  private static final MutableCallSite EVER_STRICT = new MutableCallSite(OFF);

  /**
   * Accesses are plain, and their partners are a lock's own fences. A stale value lets one more
   * thread go first.
   */
  private static boolean strict;

  private static int allocationSites;

  private QueueLockSwitches() {}

  /**
   * Returns the number of switches. It is a method, since an inlined constant would leave this
   * class's unrelocated name in its user.
   */
  public static int count() {
    return 2 * COUNT;
  }

  /** Returns the number of the switch for a method, which is given as {@code Class.method}. */
  public static int numberOf(String method) {
    return (method.hashCode() * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(COUNT - 1);
  }

  /** Returns the number for one more line that makes a lock. */
  public static synchronized int nextForAllocation() {
    return COUNT + (allocationSites++ & (COUNT - 1));
  }

  /** Makes the switch, which starts on, unless it exists. */
  public static synchronized void create(int number) {
    if (SITES[number] == null) {
      SITES[number] = new MutableCallSite(ON);
    }
  }

  @AlwaysInline
  public static boolean isOff(int number) {
    MutableCallSite site = SITES[number];
    return site != null && site.getTarget() == OFF;
  }

  @AlwaysInline
  public static boolean isInlined(int number) {
    MutableCallSite site = SITES[number];
    return site != null && site.getTarget() == ON_AND_INLINED;
  }

  /** Has the JIT inline the entry at a site that is on, until the site goes off. */
  public static void inline(int number) {
    MutableCallSite site = SITES[number];
    if (site != null && site.getTarget() == ON) {
      site.setTarget(ON_AND_INLINED);
    }
  }

  public static void flip(int number, boolean on) {
    MutableCallSite site = SITES[number];
    if (site != null && isOff(number) == on) {
      site.setTarget(on ? ON : OFF);
    }
  }

  @AlwaysInline
  public static boolean isRecording() {
    return EVER_RECORDED.getTarget() == ON && recording;
  }

  public static synchronized void setRecording(boolean running) {
    recording = running;
    if (running && EVER_RECORDED.getTarget() != ON) {
      EVER_RECORDED.setTarget(ON);
    }
  }

  /** Tells whether some lock may make arriving threads wait behind those in its queue. */
  @AlwaysInline
  public static boolean isStrict() {
    return EVER_STRICT.getTarget() == ON && strict;
  }

  public static synchronized void setStrict(boolean wanted) {
    strict = wanted;
    if (wanted && EVER_STRICT.getTarget() != ON) {
      EVER_STRICT.setTarget(ON);
    }
  }

  /** Returns a new one each time. */
  private static MethodHandle anyHandle() {
    try {
      return MethodHandles.lookup()
          .findStatic(Objects.class, "requireNonNull", MethodType.genericMethodType(1));
    } catch (ReflectiveOperationException missing) {
      throw new IllegalStateException(missing);
    }
  }
}
