package io.queuelock.common.internal.options;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Keeps docs/options.md equal to the code. */
class OptionsPageTest {
  private static final Path PAGE = Path.of("..", "docs", "options.md");

  @Test
  void tableHasEveryKeyWithItsValuesAndDefault() throws Exception {
    List<String> rowsWithoutMeaning =
        Files.readAllLines(PAGE).stream()
            .dropWhile(line -> !line.startsWith("| key |"))
            .skip(2)
            .takeWhile(line -> line.startsWith("|"))
            .map(row -> row.substring(0, row.lastIndexOf(" | ")))
            .toList();
    assertThat(rowsWithoutMeaning)
        .containsExactlyElementsOf(Arrays.stream(Key.values()).map(OptionsPageTest::row).toList());
  }

  @Test
  void quotedMessageIsTheRealOne() {
    Throwable mistake = catchThrowable(() -> AgentOptionsTest.parse("lock=msc"));
    assertThat(PAGE).content().contains(mistake.getMessage());
  }

  private static String row(Key key) {
    String choices =
        Key.spellAll(key.choices()).stream().map(word -> "`" + word + "`").collect(joining(" "));
    String values =
        switch (key.syntax()) {
          case CHOICE -> choices;
          case CHOICES -> "list of " + choices;
          case DURATION -> "duration";
          case SIZE -> "size";
          case PATTERNS -> "list of patterns";
          case INPUT_FILE, OUTPUT_FILE -> "file";
          case TEXT -> "text";
        };
    String byDefault = key.defaultText() == null ? "none" : "`" + key.defaultText() + "`";
    return "| `" + key + "` | " + values + " | " + byDefault;
  }

  @Test
  void thePodOfTheExampleMayWriteItsRecording() throws IOException {
    assertThat(Files.readString(Path.of("../docs/options.md")))
        .containsPattern("(?m)^securityContext: .*fsGroup");
  }
}
