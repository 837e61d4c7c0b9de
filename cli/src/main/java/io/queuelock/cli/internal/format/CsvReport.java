package io.queuelock.cli.internal.format;

import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.findings.Thresholds;
import io.queuelock.cli.internal.findings.Words;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Profile.Configuration;
import io.queuelock.cli.internal.profile.Site;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * One row for each site, and for each configuration if that was switched. An absent figure is an
 * empty cell.
 */
public final class CsvReport {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+@-]");

  private CsvReport() {}

  public static String render(Profile profile, int top) throws IOException {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter csv = new CSVPrinter(text, FORMAT)) {
      for (String name : List.of("site", "kind", "algorithms")) {
        csv.print(name);
      }
      for (Column column : Column.ALL) {
        csv.print(column.name());
      }
      csv.print("mainHolder");
      csv.print("mainHolderWaitNanos");
      for (Column column : Column.LATER) {
        csv.print(column.name());
      }
      csv.printRecord(
          "exact",
          "thresholdNanos",
          "lockClass",
          "mainCaller",
          "configuration",
          "queuedNanos",
          "field",
          "estimated");
      List<Configuration> whole = List.of(new Configuration("", profile.durationNanos(), profile));
      for (Configuration part :
          profile.configurations().isEmpty() ? whole : profile.configurations()) {
        for (Site site : part.profile().sites().stream().limit(top).toList()) {
          row(csv, site, part);
        }
      }
    }
    return text.toString();
  }

  private static void row(CSVPrinter csv, Site site, Configuration part) throws IOException {
    csv.print(cell(site.name()));
    csv.print(cell(site.kind()));
    csv.print(cell(String.join("+", site.algorithms())));
    for (Column column : Column.ALL) {
      csv.print(column.figure().apply(site));
    }
    Optional<Share<String>> holder = site.holders().stream().findFirst();
    csv.print(cell(holder.map(Share::key).orElse("")));
    csv.print(holder.map(Share::waitNanos).orElse(null));
    for (Column column : Column.LATER) {
      csv.print(column.figure().apply(site));
    }
    csv.printRecord(
        site.isExact(),
        Thresholds.of(site, part.profile()),
        cell(Objects.requireNonNullElse(site.samples().lockClass(), "")),
        cell(site.samples().callers().stream().findFirst().map(Share::key).orElse("")),
        cell(part.settings()),
        site.total(Measure.QUEUED_TIME),
        cell(Objects.requireNonNullElse(site.field(), "")),
        site.isEstimated());
  }

  /** The apostrophe keeps a spreadsheet from running the name as a formula. */
  private static String cell(String name) {
    String printable = Words.printable(name);
    return FORMULA.matcher(printable).lookingAt() ? "'" + printable : printable;
  }
}
