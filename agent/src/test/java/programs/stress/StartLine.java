package programs.stress;

import java.util.concurrent.atomic.AtomicInteger;

/** Starts two actors together. It orders nothing that they do afterwards. */
final class StartLine {
  private final AtomicInteger arrived = new AtomicInteger();

  void cross() {
    arrived.incrementAndGet();
    Timing.until(() -> arrived.get() == 2);
  }
}
