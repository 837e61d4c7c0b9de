package io.queuelock.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.common.internal.options.AgentOptions;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class SetCommandTest {
  @Test
  void theHelpListsEveryOptionThatCanBeSwitched() throws Exception {
    String help = Main.commandLine().getSubcommands().get("set").getUsageMessage();

    for (String pair :
        AgentOptions.parse("", new Properties(), Map.of()).describeLive().split(",")) {
      assertThat(help).contains(pair.substring(0, pair.indexOf('=')) + ",");
    }
  }
}
