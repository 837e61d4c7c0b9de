package io.queuelock.locks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AlgorithmsPageTest {
  private static final Pattern ROW =
      Pattern.compile("(?m)^\\| \\[`(\\w+)`]\\((\\S+)\\) \\| (\\w+) ");
  private static final Path PAGE = Path.of("..", "docs", "design.md");

  @Test
  void theTableHasEachAlgorithmWithItsOrderAndItsSource() throws IOException {
    String page = Files.readString(PAGE);
    List<String> expected =
        Stream.of(Algorithm.values())
            .map(it -> it.name().toLowerCase(Locale.ROOT) + (it.isOrdered() ? " FIFO" : " none"))
            .toList();

    assertThat(ROW.matcher(page).results())
        .allSatisfy(row -> assertThat(PAGE.resolveSibling(row.group(2))).isRegularFile())
        .map(row -> row.group(1) + " " + row.group(3))
        .containsExactlyElementsOf(expected);
  }
}
