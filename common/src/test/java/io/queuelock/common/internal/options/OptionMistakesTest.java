package io.queuelock.common.internal.options;

import static io.queuelock.common.internal.options.AgentOptionsTest.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionMistakesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          lock=msc                | "msc" for lock          | Did you mean lock=mcs?
          lock=hem                | one of clh, mcs,        | Did you mean lock=hemlock?
          lock=                   | it is empty             | one of clh, mcs,
          lock                    | is not key=value        | lock takes one of clh, mcs,
          mcs                     | is not key=value        | Did you mean lock=mcs?
          lock:clh                | is not key=value        | Did you mean lock=clh?
          :                       | is not key=value        | the options are lock, handoff,
          =1                      | unknown option ""       | the options are lock, handoff,
          lokc=clh                | unknown option "lokc"   | Did you mean lock?
          algorithm=clh           | (set to "clh")          | Did you mean lock?
          includes=a.*            | unknown option          | Did you mean include?
          lock=clh;wait=spin      | "clh;wait=spin"         | separated by ','
          lock=clh,LOCK=clh       | lock is given twice     | give it once
          include=a.*,include=b.* | include is given twice  | Did you mean include=a.*:b.*?
          rewrite=monitors,locks  | joined by ':', not ','  | Did you mean rewrite=monitors:locks?
          include=a.*,b.*         | joined by ':', not ','  | Did you mean include=a.*:b.*?
          include=a.*,fifo        | is not key=value        | Did you mean handoff=fifo?
          rewrite=monitors:lock   | no choice "lock"        | Did you mean rewrite=monitors:locks?
          rewrite=:               | the list is empty       | one or more of monitors, locks
          include=com/acme/*      | class names have dots   | Did you mean include=com.acme.*?
          include=com.acme.       | ends with a dot         | Did you mean include=com.acme.*?
          exclude=a.*;b.*         | cannot contain ';'      | joined by ':'
          stall=500               | the unit is missing     | Did you mean stall=500ms?
          stall=5sec              | "sec" is no unit        | Did you mean stall=5s?
          stall=5millis           | "millis" is no unit     | Did you mean stall=5ms?
          stall=-1ms              | cannot be negative      | (ns, us, ms, s, m, h, d)
          stall=ms                | not start with a number | (ns, us, ms, s, m, h, d)
          stall=1.2.3s            | not start with a number | (ns, us, ms, s, m, h, d)
          stall=0.5ns             | "0.5ns" for stall       | whole number of nanoseconds
          stall=9999999999s       | "9999999999s"           | 292 years
          stall=9999999999.5s     | "9999999999.5s"         | 292 years
          stall=99999999999999999999ns | for stall          | 292 years
          """)
  void mistakeInTheArgument(String argument, String problem, String remedy) {
    assertThatThrownBy(() -> parse(argument))
        .isInstanceOf(OptionException.class)
        .hasMessageContainingAll("the agent argument", problem, remedy);
  }

  @Test
  void farFetchedValueGetsNoGuess() {
    assertThatThrownBy(() -> parse("handoff=banana"))
        .hasMessage(
            "bad value \"banana\" for handoff in the agent argument: there is no such choice;"
                + " handoff takes one of adaptive, fifo.");
  }

  @Test
  void unknownPropertyOrVariableIsNamed() {
    assertThatThrownBy(() -> parse("", Map.of("queuelock.stal", "1s"), Map.of()))
        .hasMessageContainingAll("system property -Dqueuelock.stal", "Did you mean stall?");
    assertThatThrownBy(() -> parse("", Map.of(), Map.of("QUEUELOCK_HANDOF", "fifo")))
        .hasMessageContainingAll("environment variable QUEUELOCK_HANDOF", "Did you mean handoff?");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "PORT", "SERVICE_HOST", "SERVICE_PORT", "SERVICE_PORT_HTTP", "PORT_80_TCP",
        "PORT_80_TCP_PROTO", "PORT_53_UDP_PORT", "PORT_9_SCTP_ADDR", "DEMO_PORT", "LOG_SERVICE_HOST"
      })
  void variableOfAKubernetesServiceIsIgnored(String name) throws OptionException {
    Map<String, String> variables = Map.of("QUEUELOCK_" + name, "80", "QUEUELOCK_LOCK", "clh");
    assertThat(parse("", Map.of(), variables).describe()).isEqualTo(parse("lock=clh").describe());
  }

  @ParameterizedTest
  @ValueSource(strings = {"PORTS", "REPORT", "SERVICE", "HOST", "PORT_80", "PORT_80_TCP_X"})
  void variableThatOnlyResemblesOneIsAMistake(String name) {
    assertThatThrownBy(() -> parse("", Map.of(), Map.of("QUEUELOCK_" + name, "80")))
        .hasMessageContainingAll("unknown option", "QUEUELOCK_" + name);
  }

  @Test
  void overriddenValueIsStillChecked() {
    assertThatThrownBy(() -> parse("lock=clh", Map.of("queuelock.lock", "x"), Map.of()))
        .hasMessageContainingAll("\"x\"", "-Dqueuelock.lock");
    assertThatThrownBy(() -> parse("lock=clh", Map.of(), Map.of("QUEUELOCK_LOCK", "x")))
        .hasMessageContainingAll("\"x\"", "QUEUELOCK_LOCK");
  }

  @Test
  void propertyInTwoSpellingsIsRepeated() {
    Map<String, String> both = Map.of("queuelock.lock", "clh", "QueueLock.LOCK", "tas");
    assertThatThrownBy(() -> parse("", both, Map.of()))
        .hasMessageContainingAll("twice", "-Dqueuelock.lock", "-DQueueLock.LOCK");
  }

  @Test
  void commasInAVariablesListAreCorrected() {
    assertThatThrownBy(() -> parse("", Map.of(), Map.of("QUEUELOCK_EXCLUDE", "a.*, b.*")))
        .hasMessageEndingWith("Did you mean exclude=a.*:b.*?");
  }

  @Test
  void messageStaysOnOneLine() {
    assertThatThrownBy(() -> parse("label=a\nb"))
        .hasMessageContainingAll("\"a\\nb\"", "line break")
        .hasMessageNotContaining("\n");
  }
}
