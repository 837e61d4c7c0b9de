package io.queuelock.agent.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.fixtures.rewrite.Locks;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LockCreationsTest {
  private final Sandbox sandbox = new Sandbox();

  @ParameterizedTest
  @ValueSource(strings = {"plain", "byReference", "fairByReference"})
  void notesALockAtItsSite(String name) throws Throwable {
    assertThat(Sandbox.call(sandbox.load(Locks.class), name))
        .isExactlyInstanceOf(ReentrantLock.class);
    assertThat(sandbox.calls).containsExactly(name.startsWith("fair") ? "created fair" : "created");
    assertThat(sandbox.sites)
        .singleElement()
        .asString()
        .matches(Locks.class.getName() + "." + name + ":\\d+");
  }

  @Test
  void fairnessMayBeComputedWhileTheLockIsUninitialised() throws Throwable {
    Sandbox.call(sandbox.load(Locks.class), "fairIfPositive", 1);
    Sandbox.call(sandbox.load(Locks.class), "fairIfPositive", 0);

    assertThat(sandbox.calls).containsExactly("created fair", "created");
  }

  @Test
  void notesASubclassInItsConstructor() throws Throwable {
    Object lock = Sandbox.call(sandbox.load(Locks.class), "subclass");

    assertThat(lock.getClass().getSuperclass()).isEqualTo(ReentrantLock.class);
    assertThat(sandbox.sites).singleElement().asString().contains("Locks$Subclass.<init>:");
  }

  @Test
  void leavesASerializableReferenceAlone() throws Throwable {
    assertThat(Sandbox.call(sandbox.load(Locks.class), "bySerializableReference")).isNotNull();
    assertThat(sandbox.calls).isEmpty();
  }

  @Test
  void notesSemaphoresAndReadWriteLocksWithTheirArgumentsInOrder() throws Throwable {
    Object made = Sandbox.call(sandbox.load(Locks.class), "others");

    assertThat(((Semaphore) made).availablePermits()).isEqualTo(7);
    assertThat(sandbox.calls).containsExactly("created", "created fair", "created", "created fair");
  }
}
