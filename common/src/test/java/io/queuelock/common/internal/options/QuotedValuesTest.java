package io.queuelock.common.internal.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuotedValuesTest {
  @TempDir Path folder;

  @Test
  void quotesAroundAValueAreNoPartOfIt() throws Exception {
    AgentOptions options =
        parse("site.Hello = \"ticket\"", "patience = '2ms'", "label = \"a\" and \"b\"");

    assertThat(options.describeLive()).contains("patience=2ms", "site.Hello=ticket");
    assertThat(options.label()).isEqualTo("\"a\" and \"b\"");
  }

  @Test
  void aMistakeInARuleNamesTheRule() {
    assertThatThrownBy(() -> parse("site.Hello = tiket"))
        .hasMessageContainingAll("for site.Hello in line 1", "Did you mean site.Hello=ticket?");
  }

  private AgentOptions parse(String... lines) throws Exception {
    Path file = Files.write(folder.resolve("config"), List.of(lines));
    return AgentOptions.parse("config=" + file, new Properties(), Map.of());
  }
}
