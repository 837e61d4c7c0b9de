package io.queuelock.agent.internal.rewrite;

import io.queuelock.agent.internal.bridge.QueueLockBlockedOnMonitor;
import io.queuelock.agent.internal.bridge.QueueLockRuntime;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;

/** Notes each hook call, and whether the JVM's monitor was held at the time. */
public final class RecordingRuntime extends QueueLockRuntime {
  private final List<String> calls;
  private final List<String> sites;
  private final Consumer<String> afterCall;

  /** Installs itself in the copy of the hooks that its own loader defines. */
  public RecordingRuntime(List<String> calls, List<String> sites, Consumer<String> afterCall) {
    this.calls = calls;
    this.sites = sites;
    this.afterCall = afterCall;
    install(this);
  }

  @Override
  public boolean isCounted(int switchNumber) {
    return true;
  }

  @Override
  public Object enterQuickly(Object monitor, String site) {
    return SLOW;
  }

  @Override
  public Object enter(Object monitor, String site, int switchNumber, boolean counted) {
    sites.add(site);
    note("enter", monitor);
    return monitor;
  }

  @Override
  public void entered(Object token) {
    if (token instanceof Waited waited) {
      note("afterWait", waited.monitor);
    } else {
      note("entered", token);
    }
  }

  @Override
  public void exit(Object monitor, Object token) {
    note(token == monitor ? "exit" : "exit with another's token", monitor);
  }

  @Override
  public Object beforeWait(Object monitor, String site, int switchNumber) {
    sites.add(site);
    note("beforeWait", monitor);
    return new Waited(monitor);
  }

  private record Waited(Object monitor) {}

  @Override
  public void created(Object lock, String site, int switchNumber) {
    sites.add(site);
    boolean fair =
        lock instanceof Semaphore permits
            ? permits.isFair()
            : lock instanceof ReentrantReadWriteLock both
                ? both.isFair()
                : ((ReentrantLock) lock).isFair();
    calls.add(fair ? "created fair" : "created");
  }

  @Override
  public void usingMBeanServer(Object server) {}

  @Override
  public void usingJfr() {}

  private void note(String hook, Object monitor) {
    calls.add(Thread.holdsLock(monitor) ? hook + " held" : hook);
    afterCall.accept(hook);
  }

  @Override
  public boolean exitQuickly(Object token) {
    return false;
  }

  @Override
  public void restoreModifiers(ClassLoader loader, Method[] declared) {}

  @Override
  public byte[] afterTransformer(byte[] result, Class<?> redefined, byte[] input) {
    return result;
  }

  @Override
  public void describeQueued(Object info, QueueLockBlockedOnMonitor sleep) {}

  @Override
  public void shareOwners(Object[] infos) {}
}
