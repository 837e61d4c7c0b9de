package io.queuelock.jfr.internal.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts a report, its style and the scripts that draw it into one page. */
public final class HtmlPage {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");
  private static final List<String> SCRIPTS =
      List.of("text.js", "charts.js", "flame.js", "report.js");

  private HtmlPage() {}

  /**
   * Returns the page, which must be written as UTF-8.
   *
   * @param reportJson what {@code report --format json} prints
   * @throws IOException if a part of the page is missing from the jar
   */
  public static String render(String reportJson) throws IOException {
    return page("report.html", SCRIPTS, reportJson);
  }

  /** Returns the page of a verdict or a comparison, from the blocks that it shows. */
  public static String renderComparison(String blocksJson) throws IOException {
    return page("compare.html", List.of("text.js", "charts.js", "compare.js"), blocksJson);
  }

  private static String page(String template, List<String> scripts, String json)
      throws IOException {
    String library = resource("echarts.min.js");
    StringBuilder joined = new StringBuilder("'use strict';\n");
    for (String name : scripts) {
      joined.append(resource(name));
    }
    String script = joined.toString();
    Map<String, String> parts =
        Map.of(
            "scriptHashes",
            hashSource(library) + " " + hashSource(script),
            "style",
            resource("report.css"),
            "report",
            withoutMarkup(json),
            "library",
            library,
            "script",
            script);
    // One pass, so that a placeholder inside a part stays as it is.
    return PLACEHOLDER
        .matcher(resource(template))
        .replaceAll(
            match -> Matcher.quoteReplacement(Objects.requireNonNull(parts.get(match.group(1)))));
  }

  /** JSON has a less-than sign only inside strings, where the escape means the same. */
  private static String withoutMarkup(String json) {
    return json.replace("<", "\\u003c");
  }

  /** The Content-Security-Policy source that lets exactly this script run. */
  private static String hashSource(String script) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = HtmlPage.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException("the jar lacks " + name + "; build it again with mvn package");
      }
      // A browser normalises line ends before it hashes a script.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }
}
