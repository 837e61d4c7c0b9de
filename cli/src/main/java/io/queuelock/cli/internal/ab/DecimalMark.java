package io.queuelock.cli.internal.ab;

import org.jspecify.annotations.Nullable;

/** How a program writes its fractions. The other mark may group thousands. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private final char mark;
  private final char grouping;

  DecimalMark(char mark, char grouping) {
    this.mark = mark;
    this.grouping = grouping;
  }

  /** Returns null for text that is no finite number when written this way. */
  @Nullable Double parse(String text) {
    String form = "[-+]?(([1-9]\\d{0,2}(G\\d{3})+|\\d+)(M\\d*)?|M\\d+)([eE][-+]?\\d+)?";
    String groups = "[" + grouping + "'_\u00a0\u202f]";
    if (!text.matches(form.replace("G", groups).replace("M", "[" + mark + "]"))) {
      return null;
    }
    double value = Double.parseDouble(text.replaceAll(groups, "").replace(mark, '.'));
    return Double.isFinite(value) ? value : null;
  }
}
