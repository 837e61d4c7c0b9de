package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Arm;
import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.Changes;
import io.queuelock.common.internal.options.LogLevel;
import io.queuelock.common.internal.options.OptionException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;

/** Makes arms of agent arguments, and refuses those that would spoil the experiment. */
public final class Arms {
  private Arms() {}

  /** Returns the baseline, and then one arm for each agent argument. */
  public static List<Arm> of(List<String> arguments) {
    for (String variable : List.of(AgentFlag.TOOL_OPTIONS, "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")) {
      String value = System.getenv().getOrDefault(variable, "");
      if (value.toLowerCase(Locale.ROOT).contains("queuelock")) {
        throw new IllegalArgumentException(
            variable
                + " already names queuelock ("
                + value
                + "); take that out, since ab adds the agent to each arm itself");
      }
    }
    List<Arm> arms = new ArrayList<>(List.of(new Arm("baseline", null)));
    Set<String> seen = new HashSet<>();
    for (String argument : arguments) {
      AgentOptions options = check(argument);
      if (!seen.add(options.describe())) {
        throw new IllegalArgumentException(
            "the arm \"" + argument + "\" has the same options as an earlier one; give it once");
      }
      arms.add(new Arm(argument.isBlank() ? options.label() : argument, AgentFlag.of(argument)));
    }
    return arms;
  }

  /** As {@link #of}, for a running JVM. Each arm changes the settings that the JVM has. */
  public static List<Arm> live(List<String> changes) {
    List<Arm> arms = new ArrayList<>(List.of(new Arm("baseline", null, "lock=jdk")));
    for (String change : changes) {
      Arm arm = new Arm(change, null, change);
      changesOf(arm);
      if (arms.contains(arm)) {
        throw new IllegalArgumentException("the arm \"" + change + "\" is repeated; give it once");
      }
      arms.add(arm);
    }
    return arms;
  }

  static Changes changesOf(Arm arm) {
    try {
      return Changes.parse(Objects.requireNonNull(arm.changes()), "the arm \"" + arm.name() + "\"");
    } catch (OptionException mistake) {
      throw new IllegalArgumentException(mistake.getMessage(), mistake);
    }
  }

  /** Refuses an arm that names no lock, if the service has no queue locks either. */
  public static List<Arm> requireQueues(List<Arm> arms, AgentOptions service) {
    for (Arm arm : arms) {
      if (service.measuresOnly() && !changesOf(arm).chooseLocks()) {
        throw new IllegalArgumentException(
            "the service has lock=jdk, so the arm \"%s\" would be the baseline; write lock=mcs,%1$s"
                .formatted(arm.name()));
      }
    }
    return arms;
  }

  private static AgentOptions check(String argument) {
    String arm = "the arm \"" + argument + "\"";
    AgentOptions options;
    try {
      options = AgentOptions.parse(argument, new Properties(), System.getenv());
    } catch (OptionException mistake) {
      throw new IllegalArgumentException(arm + ": " + mistake.getMessage(), mistake);
    }

    if (options.logLevel().compareTo(LogLevel.INFO) < 0) {
      throw new IllegalArgumentException(
          arm + " hides the line that shows that the agent started; use log=info");
    }
    return options;
  }
}
