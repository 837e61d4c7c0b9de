package io.queuelock.cli.internal.format;

import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.profile.Site;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A site's figure, under the name that JSON and CSV both give it. */
record Column(String name, Function<Site, @Nullable Long> figure) {
  static final List<Column> ALL =
      List.of(
          total("contended", Measure.CONTENDED),
          total("timeouts", Measure.TIMEOUTS),
          total("handoffs", Measure.HANDOFFS),
          total("overtakes", Measure.OVERTAKES),
          total("bypasses", Measure.BYPASSES),
          total("droppedEvents", Measure.DROPPED_EVENTS),
          total("waitNanos", Measure.WAIT_TIME),
          total("spinNanos", Measure.SPIN_TIME),
          total("parkNanos", Measure.PARK_TIME),
          total("holdNanos", Measure.HOLD_TIME),
          new Column("p50Nanos", site -> site.waitPercentile(50)),
          new Column("p99Nanos", site -> site.waitPercentile(99)),
          new Column("maxNanos", Site::maxWait),
          new Column("handoffP50Nanos", site -> site.handoffPercentile(50)),
          new Column("handoffP99Nanos", site -> site.handoffPercentile(99)));

  /** These follow the main holder in CSV, whose earlier columns keep their places. */
  static final List<Column> LATER =
      List.of(
          new Column("stillWaiting", Site::stillWaitingCount),
          new Column("objects", site -> site.samples().objects()),
          new Column("topObjectPercent", site -> site.samples().topObjectPercent()));

  private static Column total(String name, Measure measure) {
    return new Column(name, site -> site.total(measure));
  }
}
