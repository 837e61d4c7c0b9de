package io.queuelock.locks.model;

import java.util.List;

/** What three threads do to one lock. */
public enum Scenario {
  THREE_ACQUIRERS(Role.LOCK, Role.LOCK, Role.LOCK),
  TWO_WAITERS(Role.HOLD, Role.LOCK, Role.LOCK),
  WAITER_BEHIND_LEAVER(Role.HOLD, Role.LEAVE_IN_SLEEP, Role.LOCK),
  NEIGHBOURS_LEAVE(Role.HOLD, Role.LEAVE_IN_SLEEP, Role.LEAVE_AT_ONCE),
  TRY_AGAINST_LEAVER(Role.HOLD, Role.LEAVE_AT_ONCE, Role.TRY),
  RELEASER_LEAVES(Role.HOLD_THEN_LEAVE, Role.LOCK, Role.LOCK),
  SECOND_VISITS(Role.HOLD_THEN_LOCK, Role.LEAVE_THEN_LOCK, Role.LOCK),
  NODES_COME_BACK(Role.LOCK_TWICE, Role.LOCK_TWICE, Role.LOCK),
  REUSE_AGAINST_LEAVER(Role.LOCK_THEN_LEAVE, Role.LEAVE_THEN_LOCK, Role.LEAVE_AT_ONCE),
  NESTED_LOCKS(Role.NEST, Role.INNER_THEN_LOCK, Role.NEST),
  ERASED_LOCALS(Role.LOCK_ERASE_LOCK, Role.LOCK_TWICE, Role.LEAVE_IN_SLEEP),
  SWITCH_BEHIND_WAITER(Role.HOLD, Role.LOCK, Role.SWITCH_THEN_LOCK),
  TWO_SWITCHES(Role.HOLD_SWITCH_THEN_LOCK, Role.SWITCH_THEN_LOCK, Role.LOCK),
  LEAVERS_ACROSS_SWITCH(Role.HOLD_SWITCH_THEN_LOCK, Role.LEAVE_IN_SLEEP, Role.SWITCH_THEN_LEAVE);

  enum Role {
    LOCK,
    TRY,
    LEAVE_AT_ONCE,
    LEAVE_IN_SLEEP,
    LEAVE_THEN_LOCK,
    LOCK_TWICE,
    LOCK_THEN_LEAVE,
    NEST,
    INNER_THEN_LOCK,
    LOCK_ERASE_LOCK,
    SWITCH_THEN_LOCK,
    SWITCH_THEN_LEAVE,
    HOLD,
    HOLD_SWITCH_THEN_LOCK,
    HOLD_THEN_LOCK,
    HOLD_THEN_LEAVE;

    /**
     * These come last, and are for the first thread. Starting as the holder saves the checker a
     * thread switch.
     */
    boolean startsAsHolder() {
      return compareTo(HOLD) >= 0;
    }
  }

  final List<Role> roles;

  Scenario(Role... roles) {
    this.roles = List.of(roles);
  }
}
