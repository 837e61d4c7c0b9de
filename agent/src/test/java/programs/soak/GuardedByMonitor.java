package programs.soak;

import java.util.SplittableRandom;

final class GuardedByMonitor extends Guarded {
  @Override
  boolean holding(SplittableRandom random, Section section) throws InterruptedException {
    if (random.nextBoolean()) {
      visitInMethod(section);
    } else {
      synchronized (this) {
        visit(section);
      }
    }
    return true;
  }

  private synchronized void visitInMethod(Section section) throws InterruptedException {
    visit(section);
  }

  @Override
  synchronized void takePermit(SplittableRandom random) throws InterruptedException {
    synchronized (this) {
      while (permits == 0) {
        if (random.nextInt(4) == 0) {
          wait(1);
        } else {
          wait();
        }
      }
      permits--;
    }
  }

  @Override
  synchronized void returnPermit() {
    permits++;
    notifyAll();
  }

  @Override
  synchronized void checkIdle() {
    check(permits == PERMITS, "permits went missing");
  }
}
