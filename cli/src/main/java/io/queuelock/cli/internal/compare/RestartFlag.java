package io.queuelock.cli.internal.compare;

import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.Changes;
import io.queuelock.common.internal.options.OptionException;
import java.util.ArrayList;
import java.util.List;

/**
 * What starts a service with the settings that an arm gave it while it ran.
 *
 * @param rules the lines of the config file that the flag names, since a flag takes no site rules
 */
record RestartFlag(String flag, List<String> rules) {
  private static final String CONFIG_FILE = "queuelock.properties";

  static RestartFlag of(Circumstances.Live service, String changes) {
    AgentOptions adopted;
    try {
      adopted =
          AgentOptions.ofLocking(service.settings(), service.fixed())
              .with(Changes.parse(changes, "the arm"));
    } catch (OptionException refused) {
      throw new IllegalStateException("the service itself has accepted " + changes, refused);
    }
    List<String> options = new ArrayList<>(List.of("lock=" + adopted.textOf("lock")));
    List<String> rules = new ArrayList<>();
    for (String line : adopted.asConfigFile()) {
      if (!options.contains(line)) {
        (line.startsWith("site.") ? rules : options).add(line);
      }
    }
    options.add("control=on");
    if (!rules.isEmpty()) {
      options.add("config=" + CONFIG_FILE);
    }
    return new RestartFlag("-javaagent:queuelock.jar=" + String.join(",", options), rules);
  }

  void describe(Document document) {
    document.sentence(
        "To keep it after a restart, use this flag, and add any record, label or log that the service has:");
    document.code(Document.shellWord(flag));
    if (!rules.isEmpty()) {
      document.sentence("The file " + CONFIG_FILE + " holds the rules:");
      rules.forEach(document::code);
    }
  }
}
