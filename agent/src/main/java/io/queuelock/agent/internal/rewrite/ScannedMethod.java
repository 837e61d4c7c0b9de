package io.queuelock.agent.internal.rewrite;

/**
 * What the raw bytes of a method show.
 *
 * @param key the method's name followed by its descriptor
 * @param features the sum of the constants below that apply
 */
record ScannedMethod(String key, int codeLength, int features) {
  /** Has the {@code synchronized} flag, and a block could take its place. */
  static final int SYNCHRONIZED = 1;

  static final int HAS_BLOCK = 1 << 1;

  /** May call {@code wait}. */
  static final int WAITS = 1 << 2;

  static final int MAY_CREATE_LOCK = 1 << 3;
  static final int CALLS_HOOKS = 1 << 4;

  /** Already holds the block that replaced its flag. */
  static final int CALLS_ALIAS = 1 << 5;

  static final int MAY_UNLOCK = 1 << 6;

  boolean has(int feature) {
    return (features & feature) != 0;
  }

  /**
   * What to do to one method.
   *
   * @param dropsFlag whether the result must lack the {@code synchronized} flag
   * @param addsBlock whether the body must be wrapped in the block that replaces the flag
   * @param addsHooks whether monitors, waits and locks get their hooks, as far as the scope says
   */
  record MethodPlan(ScannedMethod method, boolean dropsFlag, boolean addsBlock, boolean addsHooks) {

    /** The least that keeps the flag off and the monitor on. */
    MethodPlan withoutHooks() {
      return new MethodPlan(method, dropsFlag, addsBlock, false);
    }
  }
}
