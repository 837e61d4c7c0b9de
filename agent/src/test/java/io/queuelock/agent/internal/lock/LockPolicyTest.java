package io.queuelock.agent.internal.lock;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.OptionException;
import io.queuelock.jfr.internal.measure.LockKind;
import io.queuelock.locks.internal.handoff.QueuedThreads;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LockPolicyTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      lock=mcs                | LOCK       | false | queue
      lock=jdk                | LOCK       | false | the JDK's
      lock=tas,handoff=fifo   | LOCK       | false | queue, strict
      fair=relax              | LOCK       | false | queue
      lock=mcs                | LOCK       | true  | the JDK's
      queue=always            | LOCK       | true  | queue, strict
      handoff=fifo,fair=relax | LOCK       | true  | queue, strict
      lock=tas,queue=always   | LOCK       | true  | the JDK's
      fair=relax              | LOCK       | true  | queue, relaxed
      lock=ttas,fair=relax    | LOCK       | true  | the JDK's
      lock=jdk,fair=relax     | SEMAPHORE  | true  | the JDK's
      fair=relax              | SEMAPHORE  | true  | the JDK's, relaxed
      fair=relax              | READ_WRITE | true  | the JDK's, relaxed
      fair=relax              | READ_WRITE | false | the JDK's
      handoff=fifo            | READ_WRITE | true  | the JDK's
      """)
  void followsTheTable(String options, LockKind kind, boolean fair, String expected)
      throws OptionException {
    LockPolicy policy =
        new LockPolicy(
            AgentOptions.parse(options, new Properties(), Map.of()),
            null,
            new LockType(kind, Object.class, fair),
            new QueuedThreads());

    assertThat(
            (policy.queue == null ? "the JDK's" : "queue")
                + (policy.strict ? ", strict" : "")
                + (policy.relaxed ? ", relaxed" : ""))
        .isEqualTo(expected);
  }
}
