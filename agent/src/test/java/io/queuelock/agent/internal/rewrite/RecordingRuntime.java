package io.queuelock.agent.internal.rewrite;

import io.queuelock.agent.internal.bridge.QueueLockRuntime;
import java.lang.reflect.Member;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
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
  protected Object enter(Object monitor, String site) {
    sites.add(site);
    note("enter", monitor);
    return monitor;
  }

  @Override
  protected void entered(Object receipt) {
    note("entered", receipt);
  }

  @Override
  protected boolean exit(Object monitor, Object receipt, String site) {
    note(receipt == monitor ? "exit" : "exit with another's receipt", monitor);
    return false;
  }

  @Override
  protected Object beforeWait(Object monitor, String site) {
    sites.add(site);
    note("beforeWait", monitor);
    return monitor;
  }

  @Override
  protected void afterWait(Object receipt) {
    note("afterWait", receipt);
  }

  @Override
  protected void notifying(Object monitor, boolean all) {}

  @Override
  protected void releasingReadWrite(Object synchronizer, String site) {}

  @Override
  protected void adopt(ReentrantLock lock, String site) {
    sites.add(site);
    calls.add(lock.isFair() ? "adopt fair" : "adopt");
  }

  @Override
  protected void usingMBeanServer(Object server) {}

  @Override
  protected void usingJfr() {}

  @Override
  protected int declaredModifiers(Member member) {
    return member.getModifiers();
  }

  private void note(String hook, Object monitor) {
    calls.add(Thread.holdsLock(monitor) ? hook + " held" : hook);
    afterCall.accept(hook);
  }

  @Override
  protected void adoptInQueue(ReentrantLock lock, String site) {}
}
