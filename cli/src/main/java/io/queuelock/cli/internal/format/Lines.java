package io.queuelock.cli.internal.format;

import io.queuelock.cli.internal.findings.Words;

/** Text for a terminal. Everything passes through here, so no name can reach it unchecked. */
final class Lines {
  static final String INDENT = "    ";
  private static final int WIDTH = 110;

  private final StringBuilder text = new StringBuilder();

  void line(String line) {
    text.append(Words.printable(line)).append('\n');
  }

  void wrapped(String indent, String paragraph) {
    int room = WIDTH - indent.length();
    String rest = paragraph;
    while (rest.length() > room && rest.lastIndexOf(' ', room) > 0) {
      int space = rest.lastIndexOf(' ', room);
      line(indent + rest.substring(0, space));
      rest = rest.substring(space + 1);
    }
    line(indent + rest);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
