package io.queuelock.agent.internal.control;

import io.queuelock.agent.internal.options.AgentOptions;
import io.queuelock.agent.internal.options.OptionException;
import io.queuelock.jfr.internal.measure.WaitTotals;
import java.util.ArrayList;
import java.util.List;

/** Carries out the commands' requests. */
record Requests(Controls controls, WaitTotals totals) {
  record Answer(Protocol.Status status, List<String> lines) {}

  Answer answer(List<String> request) {
    try {
      Protocol.Verb verb = verbOf(request);
      return new Answer(
          Protocol.Status.DONE, carryOut(verb, lineOf(request, 1), lineOf(request, 2)));
    } catch (OptionException mistake) {
      return new Answer(Protocol.Status.BAD_VALUE, List.of(String.valueOf(mistake.getMessage())));
    } catch (Controls.Refusal refusal) {
      return new Answer(Protocol.Status.REFUSED, List.of(String.valueOf(refusal.getMessage())));
    }
  }

  private static Protocol.Verb verbOf(List<String> request) throws Controls.Refusal {
    for (Protocol.Verb verb : Protocol.Verb.values()) {
      if (verb.name().equals(lineOf(request, 0))) {
        return verb;
      }
    }
    throw new Controls.Refusal(
        "this agent does not know the request; run the command from the service's own jar");
  }

  private static String lineOf(List<String> request, int index) {
    return index < request.size() ? request.get(index) : "";
  }

  private List<String> carryOut(Protocol.Verb verb, String first, String second)
      throws OptionException, Controls.Refusal {
    long now = System.nanoTime();
    List<String> lines = new ArrayList<>();
    switch (verb) {
      case STATUS -> describe(lines);
      case SET -> lines.addAll(controls.set(first, "set"));
      case SITES -> totals.heaviest().forEach(it -> lines.add(it.nanos() + " " + it.name()));
      case BEGIN_TRIAL -> controls.beginTrial(first, now);
      case TRY -> lines.addAll(controls.tryOut(first, second, now));
      case RENEW_TRIAL -> controls.renewTrial(first, now);
      case END_TRIAL -> controls.endTrial(first);
    }
    return lines;
  }

  private void describe(List<String> lines) {
    AgentOptions options = controls.current();
    lines.add("settings: " + options.describeLive());
    AgentOptions later = controls.afterTrial();
    if (later != null) {
      lines.add("after the A/B test that is running: " + later.describeLive());
    }
    lines.add("fixed: " + options.describeFixed());
    lines.add("agent: " + Requests.class.getPackage().getImplementationVersion());
    int cores = Runtime.getRuntime().availableProcessors();
    lines.add(
        "jvm: Java %s with %s"
            .formatted(
                System.getProperty("java.version"), cores == 1 ? "1 core" : cores + " cores"));
  }
}
