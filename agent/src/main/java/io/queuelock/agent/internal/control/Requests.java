package io.queuelock.agent.internal.control;

import io.queuelock.common.internal.control.AgentStatus;
import io.queuelock.common.internal.control.Protocol;
import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.OptionException;
import io.queuelock.jfr.internal.measure.SiteCounters.Count;
import io.queuelock.jfr.internal.measure.SiteTotals;
import java.util.ArrayList;
import java.util.List;

/** Carries out the commands' requests. */
record Requests(Controls controls, SiteTotals totals) {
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
        "the service runs queuelock "
            + Protocol.VERSION
            + ", and this command is of another version; run it from the service's own jar");
  }

  private static String lineOf(List<String> request, int index) {
    return index < request.size() ? request.get(index) : "";
  }

  private List<String> carryOut(Protocol.Verb verb, String first, String second)
      throws OptionException, Controls.Refusal {
    long now = System.nanoTime();
    List<String> lines = new ArrayList<>();
    switch (verb) {
      case STATUS -> {
        lines.addAll(status().lines());
        lines.addAll(controls.describeSites());
      }
      case SET -> lines.addAll(controls.set(first, "set"));
      case SITES ->
          totals.heaviest().forEach(it -> lines.add(it.get(Count.WAIT_TIME) + " " + it.site));
      case QUEUED -> lines.add(String.valueOf(totals.takeQueued()));
      case ATTRIBUTE -> {
        if (ModuleLayer.boot().findModule("java.management").isEmpty()) {
          throw new Controls.Refusal(
              "this JVM lacks the module java.management; give --total a command");
        }
        lines.addAll(Attributes.read(first, second));
      }
      case RESERVE -> controls.reserve(first, now);
      case TRY -> lines.addAll(controls.tryOut(first, second, now));
      case RENEW -> controls.renew(first, now);
      case RELEASE -> controls.release(first);
    }
    return lines;
  }

  private AgentStatus status() {
    AgentOptions options = controls.current();
    AgentOptions later = controls.afterReservation();
    int cores = Runtime.getRuntime().availableProcessors();
    return new AgentStatus(
        options.describeLive(),
        later == null ? null : later.describeLive(),
        options.describeFixed(),
        Protocol.VERSION,
        "Java %s with %s"
            .formatted(
                System.getProperty("java.version"), cores == 1 ? "1 core" : cores + " cores"));
  }
}
