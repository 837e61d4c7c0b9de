package io.queuelock.cli.internal.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;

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

/** Puts the data, the style and the scripts that draw it into one page. */
public final class HtmlPage {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");

  private HtmlPage() {}

  /**
   * Returns the page, which must be written as UTF-8.
   *
   * @param reportJson what {@code report --format json} prints
   * @throws IOException if a part of the page is missing from the jar
   */
  public static String renderReport(String reportJson) throws IOException {
    return page(
        "queuelock report",
        "report.html",
        List.of("waits.js", "flame.js", "stacks.js", "navigation.js", "report.js"),
        reportJson);
  }

  /** Returns the page of a verdict or a comparison, from the blocks that it shows. */
  public static String renderComparison(String blocksJson) throws IOException {
    return page("queuelock comparison", "compare.html", List.of("compare.js"), blocksJson);
  }

  private static String page(String title, String main, List<String> scripts, String json)
      throws IOException {
    String library = resource("echarts.min.js");
    StringBuilder joined = new StringBuilder("'use strict';\n");
    joined.append(resource("text.js")).append(resource("charts.js"));
    for (String name : scripts) {
      joined.append(resource(name));
    }
    String script = joined.toString();
    Map<String, String> parts =
        Map.ofEntries(
            entry("title", title),
            entry("scriptHashes", hashSource(library) + " " + hashSource(script)),
            entry("style", resource("page.css")),
            entry("main", resource(main)),
            entry("data", withoutMarkup(json)),
            entry("library", library),
            entry("script", script));
    // One pass, so that a placeholder inside a part stays as it is.
    return PLACEHOLDER
        .matcher(resource("page.html"))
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
