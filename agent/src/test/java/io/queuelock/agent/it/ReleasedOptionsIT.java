package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/**
 * The agent takes each option of a release, in each place, with each value. One JVM tries the first
 * value of every option, the next the second, and so on.
 */
class ReleasedOptionsIT {
  private enum Place {
    ARGUMENT,
    PROPERTY,
    VARIABLE
  }

  private record Option(String key, String property, String variable, List<String> values) {
    static Option parse(String line) {
      List<String> words = List.of(line.split(" +"));
      return new Option(words.get(0), words.get(1), words.get(2), words.subList(3, words.size()));
    }
  }

  @TempDir Path folder;

  /** An unknown property or variable might be ignored, so these must show in a recording. */
  @ForEveryRelease
  void theFirstValuesTakeEffectFromEachPlace(Release release) throws Exception {
    List<Option> options = options(release);
    for (Place place : Place.values()) {
      start(options, place.ordinal(), place).assertSuccess();
      List<String> inEffect = recordedOptions(place.ordinal());
      for (Option option : options) {
        String value = option.values().get(place.ordinal());
        // A file's name is recorded as a whole path.
        if (List.of("record", "config").contains(option.key())) {
          assertThat(inEffect)
              .as("%s", place)
              .anyMatch(pair -> pair.startsWith(option.key() + "="));
        } else {
          assertThat(inEffect).as("%s", place).contains(option.key() + "=" + value);
        }
      }
    }
  }

  /** A value that the agent refuses stops the JVM. */
  @ForEveryRelease
  void theOtherValuesAreAccepted(Release release) throws Exception {
    List<Option> options = options(release);
    int most = options.stream().mapToInt(option -> option.values().size()).max().orElseThrow();
    for (int index = Place.values().length; index < most; index++) {
      start(options, index, Place.ARGUMENT).assertSuccess();
    }
  }

  private static List<Option> options(Release release) throws Exception {
    return release.list("options").stream().map(Option::parse).toList();
  }

  private Outcome start(List<Option> options, int index, Place place) throws Exception {
    Path work = Files.createDirectory(folder.resolve("run" + index));
    Files.createFile(work.resolve("empty.properties"));
    Jvm jvm = Release.jvm(work);
    List<String> argument = new ArrayList<>();
    for (Option option : options) {
      if (index < option.values().size()) {
        String value = option.values().get(index);
        switch (place) {
          case ARGUMENT -> argument.add(option.key() + "=" + value);
          case PROPERTY -> jvm.flags("-D" + option.property() + "=" + value);
          case VARIABLE -> jvm.environment(option.variable(), value);
        }
      }
    }
    try (RunningJvm child = jvm.agent(String.join(",", argument)).launch("-version")) {
      return child.finish();
    }
  }

  private List<String> recordedOptions(int index) throws Exception {
    try (Stream<Path> files = Files.list(folder.resolve("run" + index))) {
      List<Path> recordings = files.filter(file -> file.toString().endsWith(".jfr")).toList();
      assertThat(recordings).hasSize(1);
      Recorded configuration = Recorded.in(recordings.get(0)).named("Configuration");
      return List.of(configuration.all().get(0).getString("options").split(","));
    }
  }
}
