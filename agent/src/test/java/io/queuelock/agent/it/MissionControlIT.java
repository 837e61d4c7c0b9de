package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmc.common.item.Aggregators;
import org.openjdk.jmc.common.item.Attribute;
import org.openjdk.jmc.common.item.IAccessorKey;
import org.openjdk.jmc.common.item.IItemCollection;
import org.openjdk.jmc.common.item.ItemFilters;
import org.openjdk.jmc.common.unit.IQuantity;
import org.openjdk.jmc.common.unit.UnitLookup;
import org.openjdk.jmc.flightrecorder.JfrLoaderToolkit;
import org.openjdk.jmc.flightrecorder.internal.EventArray;
import org.openjdk.jmc.flightrecorder.internal.FlightRecordingLoader;
import programs.profile.EveryEvent;

/** The library with which JDK Mission Control opens a recording makes sense of every event. */
class MissionControlIT {
  private static final Set<String> ADDED_BY_JFR =
      Set.of("startTime", "(endTime)", "duration", "eventThread", "stackTrace", "(eventType)");
  private static final Map<String, String> CONTENT_TYPES = new HashMap<>();

  static {
    fields("timespan", "spinTime parkTime holdTime waitTime handoffTime maxWait latency requested");
    // JMC reads a long that has no unit as a raw number, and an int as a quantity.
    fields("raw number", "contended handoffs overtakes timeouts bypasses droppedEvents lockId");
    fields("raw number", "monitorSites lockSites classesSkipped");
    fields("timespan", "coveredTime longHoldTime queuedTime readerWaitTime");
    fields("raw number", "waiterId holderId pid snapshot stack caller threadId ownerId");
    fields("number", "cores waiting contendedCount handoffCount overtakeCount timeoutCount");
    fields("number", "bypassCount droppedEventCount threads weight");
    fields("boolean", "partial counted onMonitor  fair");
    fields("text", "user lockClassName waiter holder holderFrame unmatchedPatterns");
    fields("text", "site holderSite algorithm kind bypass reason version options label");
    fields("text", "waitDistribution handoffDistribution configuration previous changedBy");
    fields("text", "field frames frame state threadName ownerName timedSite timedKind");
    fields("thread", "previousOwner from to owner");
    fields("class", "lockClass");
  }

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  static Path folder;

  private static void fields(String contentType, String names) {
    List.of(names.split(" ")).forEach(name -> CONTENT_TYPES.put(name, contentType));
  }

  @BeforeAll
  static void record() throws Exception {
    Jvm.on(Jdk.newest(), folder)
        .flags(Jvm.CONTROL)
        .agent("record=run.jfr")
        .run(EveryEvent.class)
        .assertSuccess();
  }

  @Test
  void everyEventAndFieldIsExplainedAndHasItsUnit() throws Exception {
    List<EventArray> ours;
    // Only this loader gives the categories, which the Event Browser's tree is made of.
    try (InputStream stream = Files.newInputStream(folder.resolve("run.jfr"))) {
      ours =
          List.of(FlightRecordingLoader.loadStream(stream, false, false).getArrays()).stream()
              .filter(events -> events.getType().getIdentifier().startsWith("queuelock."))
              .toList();
    }
    assertThat(ours.stream().map(events -> events.getType().getIdentifier()).distinct())
        .containsExactlyInAnyOrderElementsOf(Recorded.EVENT_NAMES);
    SoftAssertions softly = new SoftAssertions();
    for (EventArray events : ours) {
      String name = events.getType().getIdentifier();
      softly.assertThat(events.getTypeCategory()).as(name).containsExactly("queuelock");
      softly.assertThat(events.getType().getName()).as(name).matches("\\w+( \\w+)+");
      softly.assertThat(events.getType().getDescription()).as(name).isNotBlank();
      for (var entry : events.getType().getAccessorKeys().entrySet()) {
        IAccessorKey<?> field = entry.getKey();
        if (!ADDED_BY_JFR.contains(field.getIdentifier())) {
          String path = name + "." + field.getIdentifier();
          softly
              .assertThat(entry.getValue().getName())
              .as("label of " + path)
              .matches("[A-Z][\\w ]+");
          softly
              .assertThat(entry.getValue().getDescription())
              .as("description of " + path)
              .isNotBlank();
          softly
              .assertThat(field.getContentType().getIdentifier())
              .as("unit of " + path)
              .isEqualTo(CONTENT_TYPES.get(field.getIdentifier()));
        }
      }
    }
    softly.assertAll();
  }

  @Test
  void sumsAreTheRecordedNanoseconds() throws Exception {
    Path file = folder.resolve("run.jfr");
    IItemCollection statistics =
        JfrLoaderToolkit.loadEvents(file.toFile())
            .apply(ItemFilters.type("queuelock.SiteStatistics"));
    IQuantity total =
        statistics.getAggregate(
            Aggregators.sum(Attribute.attr("waitTime", "Wait Time", UnitLookup.TIMESPAN)));
    assertThat(total.clampedLongValueIn(UnitLookup.NANOSECOND))
        .isPositive()
        .isEqualTo(Recorded.in(file).named("SiteStatistics").sum("waitTime"));
    IQuantity waits =
        statistics.getAggregate(
            Aggregators.sum(Attribute.attr("contendedCount", "Contended", UnitLookup.NUMBER)));
    assertThat(waits.longValue())
        .isPositive()
        .isEqualTo(Recorded.in(file).named("SiteStatistics").sum("contended"));
  }
}
