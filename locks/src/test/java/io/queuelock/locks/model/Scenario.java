package io.queuelock.locks.model;

import java.util.List;

/** What three threads do to one lock. */
public enum Scenario {
  THREE_ACQUIRERS(Role.LOCK, Role.LOCK, Role.LOCK),
  TWO_WAITERS(Role.HOLD, Role.LOCK, Role.LOCK),
  WAITER_BEHIND_LEAVER(Role.HOLD, Role.LEAVE_IN_SLEEP, Role.LOCK),
  NEIGHBOURS_LEAVE(Role.HOLD, Role.LEAVE_IN_SLEEP, Role.LEAVE_AT_ONCE),
  TRY_AGAINST_LEAVER(Role.HOLD, Role.LEAVE_AT_ONCE, Role.TRY),
  NODES_REUSED(Role.HOLD_THEN_LOCK, Role.LEAVE_THEN_LOCK, Role.LOCK),
  SIGNAL_TO_SLEEPER(Role.AWAIT, Role.SIGNAL, Role.LEAVE_AT_ONCE),
  SIGNAL_AGAINST_TIMEOUT(Role.AWAIT_TIMED, Role.SIGNAL, Role.LOCK);

  enum Role {
    LOCK,
    TRY,
    LEAVE_AT_ONCE,
    LEAVE_IN_SLEEP,
    LEAVE_THEN_LOCK,
    SIGNAL,
    HOLD,
    HOLD_THEN_LOCK,
    AWAIT,
    AWAIT_TIMED;

    /** Only for the first thread. Starting as the holder saves the checker a thread switch. */
    boolean startsAsHolder() {
      return this == HOLD || this == HOLD_THEN_LOCK || this == AWAIT || this == AWAIT_TIMED;
    }
  }

  final List<Role> roles;

  Scenario(Role... roles) {
    this.roles = List.of(roles);
  }
}
