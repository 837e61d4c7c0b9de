package io.queuelock.cli.internal.ab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Counts requests and failures in the output of each load tool. */
final class RequestCounts {
  private static final String BAD_STATUS = "with an error status";
  private static final String LOST = "with a broken connection";

  /** No HTTP answer has fewer bytes before its body. */
  private static final int LEAST_HEADER_BYTES = 16;

  private RequestCounts() {}

  static Requests wrk(Path output) throws IOException {
    long answered = sum(output, "^\\s+(\\d+) requests in ");
    long lost = sum(output, "Socket errors: connect (\\d+), read (\\d+), write (\\d+)");
    return Requests.of(
        answered + lost,
        answered,
        Map.of(
            BAD_STATUS,
            sum(output, "Non-2xx or 3xx responses: (\\d+)"),
            LOST,
            lost,
            "too late",
            sum(output, "Socket errors: .* timeout (\\d+)")));
  }

  static Requests apacheBench(Path output) throws IOException {
    long all = sum(output, "^Complete requests:\\s+(\\d+)");
    return Requests.of(
        all,
        all,
        Map.of(
            BAD_STATUS,
            sum(output, "^Non-2xx responses:\\s+(\\d+)"),
            LOST,
            sum(
                output,
                "^Write errors:\\s+(\\d+)|\\(Connect: (\\d+), Receive: (\\d+), Length: \\d+, Exceptions: (\\d+)"),
            "cut off; pass it -l if the page's length varies that much",
            cutOff(output, all)));
  }

  /**
   * ApacheBench says only how many replies differed in length from the first, which may itself be
   * cut off.
   */
  private static long cutOff(Path output, long all) throws IOException {
    long bodies = sum(output, "^HTML transferred:\\s+(\\d+)");
    long headless =
        all - (sum(output, "^Total transferred:\\s+(\\d+)") - bodies) / LEAST_HEADER_BYTES;
    long first = sum(output, "^Document Length:\\s+(\\d+)");
    long unlike = unlikeTheFirst(output);
    double mean = (bodies - (all - unlike) * first) / (double) Math.max(1, unlike);
    long shorter = mean < first / 2.0 ? unlike : unlike > 0 && first < mean / 2 ? all - unlike : 0;
    return Math.max(headless, shorter);
  }

  static long unlikeTheFirst(Path output) throws IOException {
    return sum(output, "\\(Connect: .* Length: (\\d+)");
  }

  static Requests hey(Path output) throws IOException {
    long lost = sum(output, "^\\s+\\[(\\d+)]\\s+(?!\\d+ responses)\\S");
    long all = lost + sum(output, "^\\s+\\[\\d{3}]\\s+(\\d+) responses");
    return Requests.of(
        all,
        all,
        Map.of(BAD_STATUS, sum(output, "^\\s+\\[[45]\\d\\d]\\s+(\\d+) responses"), LOST, lost));
  }

  /** Older versions of k6 put a tick before the number that failed. */
  static Requests k6(Path output) throws IOException {
    String all = k6Total(output, "http_reqs\\.+: (\\d+)");
    String failed = k6Total(output, "http_req_failed\\.+: \\S+%\\s+(?:\\D+\\s)?(\\d+)");
    long tried = all == null ? 0 : Long.parseLong(all);
    return Requests.of(
        tried,
        tried,
        Map.of("by k6's http_req_failed", failed == null ? 0 : Long.parseLong(failed)));
  }

  /**
   * Returns the pattern's group from the totals of k6's last summary. A full summary goes on with
   * the same lines for each scenario and group.
   */
  static @Nullable String k6Total(Path output, String regex) throws IOException {
    Pattern lines = Pattern.compile("^\\W*(?:(TOTAL RESULTS|SCENARIO:|GROUP:)|" + regex + ")");
    boolean inTotals = true;
    String found = null;
    for (Logs.Match match : Logs.matches(output, lines)) {
      String heading = match.result().group(1);
      if (heading != null) {
        inTotals = heading.equals("TOTAL RESULTS");
      } else if (inTotals) {
        found = match.result().group(2);
      }
    }
    return found;
  }

  /** Each summary covers the whole run so far. */
  static Requests jmeter(Path output) throws IOException {
    Logs.Match last =
        Logs.lastMatch(output, Pattern.compile("^\\S.* = +(\\d+) in .* Err: +(\\d+)"));
    long all = last == null ? 0 : Long.parseLong(last.result().group(1));
    return Requests.of(
        all,
        all,
        Map.of("by JMeter's Err", last == null ? 0 : Long.parseLong(last.result().group(2))));
  }

  static Requests shop(Path output) throws IOException {
    long all = sum(output, "^requests: (\\d+)");
    return Requests.of(all, all, Map.of("timed out", sum(output, "^timeouts: (\\d+)")));
  }

  /** Adds up every group of every match. These tools print nothing for a count of 0. */
  static long sum(Path output, String regex) throws IOException {
    long sum = 0;
    for (Logs.Match match : Logs.matches(output, Pattern.compile(regex))) {
      for (int group = 1; group <= match.result().groupCount(); group++) {
        sum += Long.parseLong(Objects.toString(match.result().group(group), "0"));
      }
    }
    return sum;
  }
}
