package io.queuelock.cli.internal.compare;

import com.google.gson.JsonObject;
import io.queuelock.cli.internal.findings.Words;
import io.queuelock.cli.internal.html.HtmlPage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A verdict's content, from which the terminal's text, the Markdown and the page are all made. None
 * of it is markup.
 */
final class Document {
  private static final Pattern MARKUP =
      Pattern.compile("[\\\\`*_\\[\\]<>|#~&$@]|:(?=//)|(?<=www)\\.");

  private static final Pattern SHELL_WORD = Pattern.compile("[\\w@%+=:,./-]+");

  private enum Kind {
    LEAD,
    FOLD,
    HEADING,
    SUBHEADING,
    SENTENCE,
    CODE,
    TABLE,
    PLOT
  }

  private record Block(Kind kind, String text, List<List<String>> rows, List<Change> changes) {
    String command() {
      return rows.get(0).get(0);
    }
  }

  private final List<Block> blocks = new ArrayList<>();

  void heading(String text) {
    add(Kind.HEADING, text);
  }

  /** The first line, which may end in a command. */
  void lead(String text, String command) {
    blocks.add(
        new Block(
            Kind.LEAD,
            Words.printable(text),
            List.of(List.of(Words.printable(command))),
            List.of()));
  }

  /** On the page, all from here to the next heading is folded away under this line. */
  void fold(String text) {
    add(Kind.FOLD, text);
  }

  static String shellWord(String word) {
    return SHELL_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  void subheading(String text) {
    add(Kind.SUBHEADING, text);
  }

  /** Starts with words of our own, since Markdown gives a line's start more meanings. */
  void sentence(String text) {
    add(Kind.SENTENCE, text);
  }

  void code(String text) {
    add(Kind.CODE, text);
  }

  void table(List<String> headings, List<List<String>> rows) {
    List<List<String>> all =
        Stream.concat(Stream.of(headings), rows.stream())
            .map(row -> row.stream().map(Words::printable).toList())
            .toList();
    blocks.add(new Block(Kind.TABLE, "", all, List.of()));
  }

  /** One metric's intervals and runs, on the page only. */
  void plot(String baseline, List<Change> changes) {
    blocks.add(new Block(Kind.PLOT, Words.printable(baseline), List.of(), changes));
  }

  private void add(Kind kind, String text) {
    blocks.add(new Block(kind, Words.printable(text), List.of(), List.of()));
  }

  String text() {
    return join(
        block ->
            switch (block.kind()) {
              case LEAD -> (block.text() + " " + block.command()).strip();
              case HEADING -> block.text() + "\n" + "=".repeat(block.text().length());
              case CODE -> "  " + block.text();
              case TABLE -> aligned(block.rows());
              default -> block.text();
            });
  }

  String markdown() {
    return join(
        block ->
            switch (block.kind()) {
              case LEAD -> (escaped(block.text()) + "\n\n    " + block.command()).strip();
              case HEADING -> "## " + escaped(block.text());
              case SUBHEADING -> "### " + escaped(block.text());
              // One indented line is code whatever it holds; a fence could be closed.
              case CODE -> "    " + block.text();
              case TABLE -> piped(block.rows());
              default -> escaped(block.text());
            });
  }

  String html() throws IOException {
    JsonObject page = new JsonObject();
    page.add("blocks", Json.array(blocks, Document::json));
    return HtmlPage.renderComparison(Json.line(page));
  }

  private static JsonObject json(Block block) {
    JsonObject json = new JsonObject();
    json.addProperty("kind", block.kind().name());
    json.addProperty("text", block.text());
    json.add("rows", Json.array(block.rows(), Json::strings));
    json.add("changes", Json.array(block.changes(), ChangeFormat::json));
    return json;
  }

  private String join(Function<Block, String> render) {
    return blocks.stream()
        .filter(block -> block.kind() != Kind.PLOT)
        .map(render)
        .collect(Collectors.joining("\n\n", "", "\n"));
  }

  private static String aligned(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append("  ").append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length()));
      }
      lines.add(line.toString().stripTrailing());
    }
    return String.join("\n", lines);
  }

  private static String piped(List<List<String>> rows) {
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      lines.add(row.stream().map(Document::escaped).collect(Collectors.joining(" | ", "| ", " |")));
    }
    lines.add(1, "|" + " --- |".repeat(rows.get(0).size()));
    return String.join("\n", lines);
  }

  private static String escaped(String text) {
    return MARKUP.matcher(text).replaceAll("\\\\$0");
  }
}
