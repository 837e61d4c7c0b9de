package io.queuelock.common.internal.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class FairOptionTest {
  @Test
  void aRuleOverridesTheOptionAtItsSitesAlone() throws OptionException {
    AgentOptions options = with("site.a.Pool=mcs:relax,site.a.Log=clh");
    assertThat(options.relaxesFairLocks(options.rules().ruleFor("a.Pool.<init>:3"))).isTrue();
    assertThat(options.relaxesFairLocks(options.rules().ruleFor("a.Log.<init>:3"))).isFalse();
    assertThat(options.describeLive()).contains("fair=keep", "site.a.Pool=mcs:relax");

    options = with("fair=relax,site.a.Pool=MCS : Keep,site.a.Log=clh");
    assertThat(options.relaxesFairLocks(options.rules().ruleFor("a.Pool.<init>:3"))).isFalse();
    assertThat(options.relaxesFairLocks(options.rules().ruleFor("a.Log.<init>:3"))).isTrue();
  }

  @Test
  void mistakesComeWithTheirRemedies() throws OptionException {
    assertThatThrownBy(() -> with("site.a.Pool=relax"))
        .hasMessageContaining("site.a.Pool=mcs:relax");
    assertThatThrownBy(() -> with("site.a.Pool=jdk:relax"))
        .hasMessageContaining("site.a.Pool=mcs:relax");
    assertThatThrownBy(() -> with("site.a.Pool=mcs:relx")).hasMessageContaining("keep, relax");
    assertThat(with("lock=jdk,fair=relax").warnings())
        .singleElement()
        .asString()
        .contains("no effect");
  }

  private static AgentOptions with(String changes) throws OptionException {
    return AgentOptions.parse("", new Properties(), Map.of())
        .with(Changes.parse(changes, "the test"));
  }
}
