/** Queue locks behind the standard {@link java.util.concurrent.locks.Lock} interface. */
module io.queuelock.locks {
  requires static org.jspecify;

  exports io.queuelock.locks;
}
