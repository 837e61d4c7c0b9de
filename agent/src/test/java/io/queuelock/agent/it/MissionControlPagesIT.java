package io.queuelock.agent.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmc.common.IState;
import org.openjdk.jmc.common.item.Aggregators;
import org.openjdk.jmc.common.item.IAggregator;
import org.openjdk.jmc.common.item.IAttribute;
import org.openjdk.jmc.common.item.IItemCollection;
import org.openjdk.jmc.common.item.PersistableItemFilter;
import org.openjdk.jmc.common.unit.IQuantity;
import org.openjdk.jmc.common.unit.UnitLookup;
import org.openjdk.jmc.common.util.StateToolkit;
import org.openjdk.jmc.common.util.StatefulState;
import org.openjdk.jmc.flightrecorder.JfrLoaderToolkit;
import programs.report.Phases;

/**
 * The ready pages, read and totalled by Mission Control's own libraries. Its window is in no
 * library, so the names of elements and columns here follow the source of its ItemHandlerPage.
 */
class MissionControlPagesIT {
  private static final Map<String, Function<IAttribute<IQuantity>, IAggregator<IQuantity, ?>>>
      AGGREGATES =
          Map.of("SUM", Aggregators::sum, "AVG", Aggregators::avg, "MAX", Aggregators::max);

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  /** The program switches to a queue halfway, so only some of its events have a spin time. */
  @Test
  void everyPageHasEventsAndEveryColumnAFigure() throws Exception {
    Jvm.on(Jdk.newest(), folder)
        .agent("lock=jdk,control=on,record=run.jfr")
        .run(Phases.class)
        .assertSuccess();
    new Commands(folder).run("mission-control").assertSuccess();
    IItemCollection events = JfrLoaderToolkit.loadEvents(folder.resolve("run.jfr").toFile());

    IState[] pages =
        StatefulState.create(
                StateToolkit.statefulFromXMLFile(
                    folder.resolve("queuelock-pages.xml").toFile(), UTF_8))
            .getChildren();

    Map<String, IQuantity> totals = new HashMap<>();
    for (IState page : pages) {
      assertThat(page.getAttribute("factory"))
          .isEqualTo("org.openjdk.jmc.flightrecorder.ui.itemhandler");
      IState state = page.getChild("state");
      IItemCollection shown =
          events.apply(PersistableItemFilter.readFrom(state.getChild("pageFilter")));
      assertThat(shown.hasItems()).as(state.getAttribute("name")).isTrue();
      totalsOf(state.getChild("histogram"), shown)
          .forEach((column, total) -> totals.put(state.getAttribute("name") + " " + column, total));
    }
    assertThat(
            totals.get("Lock Sites SUMwaitTime:timespan").clampedLongValueIn(UnitLookup.NANOSECOND))
        .isEqualTo(Recorded.in(folder.resolve("run.jfr")).named("SiteStatistics").sum("waitTime"));
    for (String column :
        List.of(
            "Lock Sites SUMcontendedCount:number",
            "Lock Holders SUMwaitTime:timespan",
            "Lock Waits MAXduration:timespan")) {
      assertThat(totals.get(column).doubleValue()).as(column).isPositive();
    }
    // A figure that was not measured must not count as a huge negative number.
    totals.forEach(
        (column, total) ->
            assertThat(total == null ? 0 : total.doubleValue()).as(column).isNotNegative());
  }

  /** Checks a table and those below it against the events' fields, and totals its columns. */
  @SuppressWarnings("unchecked") // Only quantities have aggregates among the columns.
  private static Map<String, IQuantity> totalsOf(IState histogram, IItemCollection events) {
    Map<String, IAttribute<?>> fields = new HashMap<>();
    for (IAttribute<?> field : events.iterator().next().getType().getAttributes()) {
      fields.put(field.getIdentifier() + ":" + field.getContentType().getIdentifier(), field);
    }
    assertThat(fields).containsKey(histogram.getAttribute("groupBy") + ":text");
    Map<String, IQuantity> totals = new HashMap<>();
    IState table = histogram.getChild("table");
    for (IState column : table.getChildren("column")) {
      String id = column.getAttribute("id");
      if (!id.equals("itemhistogram.key") && !id.equals("itemhistogram.count")) {
        assertThat(fields).containsKey(id.substring(3));
        IAttribute<IQuantity> field = (IAttribute<IQuantity>) fields.get(id.substring(3));
        totals.put(id, events.getAggregate(AGGREGATES.get(id.substring(0, 3)).apply(field)));
      }
    }
    assertThat(totals).containsKey(table.getAttribute("sortColumn"));
    for (IState child : histogram.getChildren("child")) {
      assertThat(child.getAttribute("parentGroupBy")).isEqualTo(histogram.getAttribute("groupBy"));
      totalsOf(child, events);
    }
    return totals;
  }
}
