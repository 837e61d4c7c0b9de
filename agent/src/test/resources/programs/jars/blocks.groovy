package sample

import groovy.transform.CompileStatic
import groovy.transform.Synchronized
import programs.jars.Tally

class Blocks {
  static final Object OUTER = new Object()
  static final Object INNER = new Object()
  static final Tally TALLY = new Tally()
  static int turn

  Blocks() {
    synchronized (OUTER) { TALLY.add(OUTER) }
  }

  static asArgument() {
    Math.max(0, { synchronized (OUTER) { return TALLY.add(OUTER) } }())
  }

  static leaves(how) {
    for (int i = 0; i < 2; i++) {
      synchronized (OUTER) {
        TALLY.add(OUTER)
        synchronized (INNER) {
          if (how == 0) return 1L
          if (how == 1) break
          if (how == 2) continue
          if (how == 3) throw new ArithmeticException()
        }
      }
    }
    0L
  }

  @CompileStatic
  static long leavesStatically(int how) {
    synchronized (OUTER) {
      try {
        synchronized (INNER) {
          if (how == 0) return 1L
        }
      } finally {
        TALLY.add(OUTER)
      }
    }
    0L
  }

  @Synchronized('OUTER')
  static annotated() { TALLY.add(OUTER) }

  static synchronized method() { new Blocks() }

  // Untyped, so that wait and notifyAll are dispatched at run time.
  static takeTurn(monitor, thread) {
    synchronized (monitor) {
      while (turn % Tally.THREADS != thread) monitor.wait()
      turn++
      monitor.notifyAll()
    }
  }

  static void main(String[] args) {
    Tally.contend { thread, round ->
      method()
      annotated()
      leavesStatically(round % 2)
      try {
        leaves(round % 5)
      } catch (ArithmeticException expected) {
        asArgument()
      }
    }
    Tally.contend { thread, round -> takeTurn(INNER, thread) }
    println "total ${TALLY.total()}, turns $turn"
  }
}
