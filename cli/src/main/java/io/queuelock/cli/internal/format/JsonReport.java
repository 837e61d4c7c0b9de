package io.queuelock.cli.internal.format;

import com.google.gson.stream.JsonWriter;
import io.queuelock.cli.internal.events.Cause;
import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.events.WaitSink;
import io.queuelock.cli.internal.events.WaitSink.Pinning;
import io.queuelock.cli.internal.findings.CauseWords;
import io.queuelock.cli.internal.findings.Finding;
import io.queuelock.cli.internal.findings.Findings;
import io.queuelock.cli.internal.findings.Summary;
import io.queuelock.cli.internal.findings.Thresholds;
import io.queuelock.cli.internal.findings.Words;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Profile.Configuration;
import io.queuelock.cli.internal.profile.Profile.SampledStack;
import io.queuelock.cli.internal.profile.Site;
import io.queuelock.cli.internal.profile.Timeline;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The whole report as one line of JSON, for scripts and for the HTML page. */
public final class JsonReport {
  private static final int FORMAT_VERSION = 1;
  private static final int TIMELINE_SITES = 8;
  private static final int THREADS = 5;
  private static final int CALLERS = 5;

  private final JsonWriter json;

  private JsonReport(JsonWriter json) {
    this.json = json;
  }

  public static String render(Profile profile, int top) throws IOException {
    return render(profile, profile, top);
  }

  /** The verdict and the findings are of the whole, and the rest is of the part. */
  public static String render(Profile whole, Profile part, int top) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      new JsonReport(json).profile(whole, part, top);
    }
    return Words.jsonLine(text.toString());
  }

  private void profile(Profile whole, Profile profile, int top) throws IOException {
    List<Finding> findings = Findings.of(whole);
    List<Site> sites = first(top, profile.sites());
    json.beginObject().name("formatVersion").value(FORMAT_VERSION);
    array("recordings", profile.recordings(), this::recording);
    array("notes", Thresholds.notesOf(profile), json::value);
    array("sites", sites, site -> site(site, profile));
    array("holders", profile.holders(), holder -> share("site", holder));
    array("findings", findings, this::finding);
    timeline(profile, first(TIMELINE_SITES, sites));
    array("stacks", profile.stacks(), this::stack);
    array("pinned", profile.pinnings(), this::pinning);
    array("configurations", profile.configurations(), part -> configuration(part, top));
    array("otherWaits", first(top, profile.otherWaits()), site -> site(site, profile));
    array("places", profile.places(), this::cause);
    verdict(Summary.of(whole, findings));
    json.endObject();
  }

  private void verdict(Summary summary) throws IOException {
    json.name("verdict").beginObject().name("text").value(summary.text());
    json.name("locksAreTheLimit").value(summary.locksAreTheLimit());
    json.name("lockThreads")
        .value(summary.lockThreads())
        .name("otherThreads")
        .value(summary.otherThreads());
    json.name("cpuLoad").value(summary.cpuLoad()).name("pausedShare").value(summary.pausedShare());
    json.name("machineLoad").value(summary.machineLoad());
    json.endObject();
  }

  private void cause(Share<Cause> share) throws IOException {
    Cause cause = share.key();
    json.beginObject().name("holder").value(cause.holder());
    json.name("activity").value(cause.activity().name().toLowerCase(Locale.ROOT));
    json.name("doing").value(CauseWords.doing(cause));
    json.name("waitNanos").value(share.waitNanos()).name("probable").value(cause.isProbable());
    json.name("holdNanos").value(cause.holdNanos() == 0 ? null : Long.valueOf(cause.holdNanos()));
    array("through", cause.through(), json::value);
    array("frames", cause.stack().rootFirst(), json::value);
    json.endObject();
  }

  private void configuration(Configuration part, int top) throws IOException {
    json.beginObject().name("settings").value(part.settings());
    json.name("durationNanos").value(part.durationNanos());
    json.name("waitNanos").value(part.profile().waitNanos());
    array("sites", first(top, part.profile().sites()), site -> site(site, part.profile()));
    json.endObject();
  }

  private void recording(Recording recording) throws IOException {
    json.beginObject();
    json.name("file").value(recording.file().toString());
    json.name("agent").value(recording.hasAgent());
    json.name("label").value(recording.label());
    json.name("options").value(recording.options());
    json.name("version").value(recording.version());
    json.name("cores").value(recording.cores());
    json.name("start").value(recording.start().toString());
    json.name("durationNanos").value(recording.durationNanos());
    json.name("snapshots").value(recording.snapshots()).name("pid").value(recording.pid());
    json.endObject();
  }

  private void site(Site site, Profile profile) throws IOException {
    json.beginObject().name("site").value(site.name()).name("kind").value(site.kind());
    array("algorithms", site.algorithms(), json::value);
    for (Column column : Stream.concat(Column.ALL.stream(), Column.LATER.stream()).toList()) {
      json.name(column.name()).value(column.figure().apply(site));
    }
    json.name("queuedNanos").value(site.total(Measure.QUEUED_TIME));
    json.name("exact").value(site.isExact());
    json.name("thresholdNanos").value(Thresholds.of(site, profile));
    json.name("lockClass").value(site.samples().lockClass());
    json.name("sampledWaitNanos").value(site.samples().waitNanos());
    array("callers", first(CALLERS, site.samples().callers()), caller -> share("site", caller));
    array("distribution", site.waits().buckets(), this::bucket);
    array("holders", site.holders(), holder -> share("site", holder));
    array("threads", first(THREADS, site.samples().threads()), thread -> share("name", thread));
    json.name("timedByAgent")
        .value(site.isTimedByAgent())
        .name("estimated")
        .value(site.isEstimated());
    json.name("field").value(site.field()).name("fair").value(site.isFair());
    json.name("idle").value(site.isIdle());
    json.name("readerWaitNanos").value(site.total(Measure.READER_WAIT_TIME));
    array("sameLock", site.sameLock(), json::value);
    array("causes", site.causes(), this::cause);
    json.endObject();
  }

  private void bucket(WaitSink.Bucket bucket) throws IOException {
    json.beginArray().value(bucket.nanos()).value(bucket.count()).endArray();
  }

  private void share(String key, Share<String> share) throws IOException {
    json.beginObject().name(key).value(share.key());
    json.name("waitNanos").value(share.waitNanos()).endObject();
  }

  private void finding(Finding finding) throws IOException {
    json.beginObject().name("site").value(finding.site());
    json.name("text").value(finding.text()).name("advice").value(finding.advice()).endObject();
  }

  private void timeline(Profile profile, List<Site> sites) throws IOException {
    Timeline timeline = profile.timeline();
    json.name("timeline").beginObject();
    json.name("startEpochMillis").value(timeline.startEpochMillis());
    json.name("stepMillis").value(timeline.stepMillis());
    array(
        "series",
        sites,
        site -> {
          json.beginObject().name("site").value(site.name()).name("waitNanos").beginArray();
          for (long nanos : timeline.waitNanos(site)) {
            json.value(nanos);
          }
          json.endArray().endObject();
        });
    array(
        "switches",
        profile.recordings().stream().flatMap(recording -> recording.switches().stream()).toList(),
        change ->
            json.beginObject()
                .name("epochMillis")
                .value(change.at().toEpochMilli())
                .name("settings")
                .value(change.configuration())
                .endObject());
    json.endObject();
  }

  private void pinning(Pinning pinning) throws IOException {
    json.beginObject().name("site").value(pinning.site()).name("count").value(pinning.count());
    json.name("pinnedNanos").value(pinning.nanos()).name("reason").value(pinning.reason());
    json.endObject();
  }

  private void stack(SampledStack stack) throws IOException {
    json.beginObject();
    array("frames", stack.frames(), json::value);
    array("sites", stack.sites(), site -> share("site", site));
    json.name("waitNanos").value(stack.waitNanos()).endObject();
  }

  private <T> void array(String name, List<T> items, ItemWriter<T> writer) throws IOException {
    json.name(name).beginArray();
    for (T item : items) {
      writer.write(item);
    }
    json.endArray();
  }

  private static <T> List<T> first(int count, List<T> items) {
    return items.subList(0, Math.min(count, items.size()));
  }

  private interface ItemWriter<T> {
    void write(T item) throws IOException;
  }
}
