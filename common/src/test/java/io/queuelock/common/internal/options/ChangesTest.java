package io.queuelock.common.internal.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangesTest {
  private static final String REST =
      "handoff=adaptive,wait=park,patience=1ms,stall=500ms,queue=auto,fair=keep";

  @Test
  void whatIsNotNamedStays() throws Exception {
    assertThat(
            after("patience=0.5ms,site.a.B=clh", " LOCK = Tas , site.a.b=ticket, site.c.D:7=jdk"))
        .isEqualTo("lock=tas," + REST.replace("1ms", "500us") + ",site.a.b=ticket,site.c.D:7=jdk");
  }

  @Test
  void lockJdkEndsEarlierRulesThatQueueButNotItsOwn() throws Exception {
    assertThat(after("site.a=clh,site.b=jdk", "site.c=mcs,lock=jdk"))
        .isEqualTo("lock=jdk," + REST + ",site.b=jdk,site.c=mcs");
  }

  @Test
  void aRuleCanBeRemoved() throws Exception {
    assertThat(after("site.a.B=clh", "site.A.b=Default")).isEqualTo("lock=mcs," + REST);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lock=clh,lock=mcs | lock is given twice",
        "lok=clh | Did you mean lock?",
        "clh | Did you mean lock=clh?",
        "lock=clh,log=off | log in set cannot change while the service runs",
        "site.a=default | there is no rule site.a to remove",
        "site.a b=mcs | bad site pattern",
        ", | needs its changes on one line"
      })
  void aMistakeIsNamed(String changes, String message) {
    assertThatThrownBy(() -> after(changes))
        .isInstanceOf(OptionException.class)
        .hasMessageContaining(message);
  }

  private static String after(String... steps) throws OptionException {
    AgentOptions options = AgentOptions.parse("control=on", new Properties(), Map.of());
    for (String changes : steps) {
      options = options.with(Changes.parse(changes, "set"));
    }
    return options.describeLive();
  }
}
