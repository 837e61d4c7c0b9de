package io.queuelock.agent.internal.rewrite;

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
