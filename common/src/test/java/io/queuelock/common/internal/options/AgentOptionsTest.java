package io.queuelock.common.internal.options;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.NullAndEmptySource;
import org.junit.jupiter.params.provider.ValueSource;

class AgentOptionsTest {
  static AgentOptions parse(String argument) throws OptionException {
    return parse(argument, Map.of(), Map.of());
  }

  static AgentOptions parse(
      String argument, Map<String, String> properties, Map<String, String> environment)
      throws OptionException {
    Properties system = new Properties();
    system.putAll(properties);
    return AgentOptions.parse(argument, system, environment);
  }

  @ParameterizedTest
  @NullAndEmptySource
  @ValueSource(strings = {" ", ","})
  void nothingGivesTheDefaults(String argument) throws Exception {
    AgentOptions options = parse(argument);
    assertThat(options.algorithm()).isEqualTo(Algorithm.MCS);
    assertThat(options.handoff()).isEqualTo(Handoff.ADAPTIVE);
    assertThat(options.waitPolicy()).isEqualTo(WaitPolicy.PARK);
    assertThat(options.patienceNanos()).isEqualTo(1_000_000);
    assertThat(options.stallNanos()).isEqualTo(500_000_000);
    assertThat(options.rewritesMonitors()).isTrue();
    assertThat(options.rewritesLocks()).isTrue();
    assertThat(options.classes()).accepts("Main", "com.acme.Pool$1");
    assertThat(options.recordFile()).isNull();
    assertThat(options.label()).isEqualTo("lock=mcs,handoff=adaptive,wait=park");
    assertThat(options.logLevel()).isEqualTo(LogLevel.INFO);
  }

  @ParameterizedTest
  @EnumSource
  void everyAlgorithmCanBeChosen(Algorithm algorithm) throws Exception {
    assertThat(parse("lock=" + algorithm).algorithm()).isEqualTo(algorithm);
  }

  @Test
  void argumentBeatsPropertyWhichBeatsEnvironment() throws Exception {
    AgentOptions options =
        parse(
            "lock=clh",
            Map.of("queuelock.lock", "tas", "queuelock.wait", "yield", "other.lock", "x"),
            Map.of("QUEUELOCK_LOCK", "ticket", "QUEUELOCK_WAIT", "spin", "QUEUELOCK_LOG", "off"));
    assertThat(options.algorithm()).isEqualTo(Algorithm.CLH);
    assertThat(options.waitPolicy()).isEqualTo(WaitPolicy.YIELD);
    assertThat(options.logLevel()).isEqualTo(LogLevel.OFF);
  }

  @Test
  void emptyVariableIsUnset() throws Exception {
    AgentOptions options = parse("", Map.of(), Map.of("QUEUELOCK_LOCK", "", "QUEUELOCK_LOG", " "));
    assertThat(options.describe()).isEqualTo(parse("").describe());
  }

  @Test
  void caseAndSpacesAreIgnoredEvenInTurkish() throws Exception {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try {
      AgentOptions options = parse(" LOCK = TICKET , WAIT=SPIN, Label = My Run=2 ,INCLUDE=A.*,");
      assertThat(options.algorithm()).isEqualTo(Algorithm.TICKET);
      assertThat(options.waitPolicy()).isEqualTo(WaitPolicy.SPIN);
      assertThat(options.label()).isEqualTo("My Run=2");
      assertThat(options.classes()).accepts("A.B").rejects("a.B");
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0ms, 0, 0ms",
    "7ns, 7, 7ns",
    "2000us, 2000000, 2ms",
    "1.5ms, 1500000, 1500us",
    ".5 S, 500000000, 500ms",
    "90s, 90000000000, 90s",
    "2m, 120000000000, 2m",
    "1h, 3600000000000, 1h",
    "9223372036854775807ns, 9223372036854775807, 9223372036854775807ns"
  })
  void durations(String typed, long nanos, String described) throws Exception {
    AgentOptions options = parse("stall=" + typed);
    assertThat(options.stallNanos()).isEqualTo(nanos);
    assertThat(options.describe()).contains(",stall=" + described + ",");
  }

  @ParameterizedTest
  @CsvSource({"monitors, true, false", "locks:, false, true", "Locks : MONITORS, true, true"})
  void rewriteList(String list, boolean monitors, boolean locks) throws Exception {
    AgentOptions options = parse("rewrite=" + list);
    assertThat(options.rewritesMonitors()).isEqualTo(monitors);
    assertThat(options.rewritesLocks()).isEqualTo(locks);
  }

  @Test
  void classesAreIncludeLessExclude() throws Exception {
    assertThat(parse("include=com.acme.*:*Cache:a*b*c:Main,exclude=*.gen.*:*$*").classes())
        .accepts("com.acme.A", "com.acme.deep.A", "Cache", "x.CacheCache", "abcbc", "Main")
        .rejects("com.acmex.A", "x.Caches", "abcb", "Mai", "Main2", "x.Main")
        .rejects("com.acme.gen.A", "com.acme.A$1");
  }

  @Test
  void defaultLabelNamesWhatChangesLocking() throws Exception {
    assertThat(parse("log=off,stall=0.5s,patience=2ms,rewrite=locks:monitors,exclude=a.*").label())
        .isEqualTo("lock=mcs,handoff=adaptive,wait=park,patience=2ms,exclude=a.*");
  }

  @Test
  void descriptionParsesToItself() throws Exception {
    String described = parse("label=B,handoff=FIFO,exclude= a.* : b.C,patience=.25ms").describe();
    assertThat(described)
        .isEqualTo(
            "lock=mcs,handoff=fifo,wait=park,patience=250us,stall=500ms,queue=auto,fair=keep,rewrite=monitors:locks,"
                + "include=*,exclude=a.*:b.C,label=B,log=info");
    assertThat(parse(described).describe()).isEqualTo(described);
  }
}
