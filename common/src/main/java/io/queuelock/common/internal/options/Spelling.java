package io.queuelock.common.internal.options;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Guesses which word a typing mistake stands for. */
final class Spelling {
  private Spelling() {}

  /** Returns the closest of some lower-case words, or null if none is close. */
  static @Nullable String nearest(String typed, List<String> words) {
    String text = typed.toLowerCase(Locale.ROOT);
    String nearest = null;
    int least = Integer.MAX_VALUE;
    for (String word : words) {
      int edits = edits(text, word);
      boolean sharesStem = text.length() >= 3 && (word.startsWith(text) || text.startsWith(word));
      boolean close = sharesStem || edits <= Math.max(1, word.length() / 3);
      if (close && edits < least) {
        nearest = word;
        least = edits;
      }
    }
    return nearest;
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours. */
  private static int edits(String from, String to) {
    int[][] cost = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[from.length()][to.length()];
  }
}
