package io.queuelock.cli.internal.profile;

import static io.queuelock.cli.internal.profile.Recordings.SECOND;
import static io.queuelock.cli.internal.profile.Recordings.read;
import static io.queuelock.cli.internal.profile.Recordings.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.files.RecordingException;
import io.queuelock.cli.internal.files.Window;
import io.queuelock.cli.internal.profile.Recordings.Acquire;
import io.queuelock.cli.internal.profile.Recordings.Configuration;
import io.queuelock.cli.internal.profile.Recordings.Holder;
import io.queuelock.cli.internal.profile.Recordings.Statistics;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadingTest {
  @TempDir Path folder;

  @Test
  void addsUpDeltasAcrossFilesAndIgnoresSamples() throws Exception {
    Statistics early = new Statistics("A.a:1", 3 * SECOND);
    early.waitDistribution = "100:50 2100:2";
    early.maxWait = 2050;
    Statistics late = new Statistics("A.a:1", 2 * SECOND);
    late.waitDistribution = "100:10 500:38";
    late.maxWait = 510;
    write(
        folder.resolve("1.jfr"), new Statistics("B.b:2", 4 * SECOND), early, new Acquire("A.a:1"));
    write(folder.resolve("2.jfr"), late, new Holder("A.a:1", "H.h:3", SECOND));

    Profile profile = read(folder);
    assertThat(profile.sites()).extracting(Site::name).containsExactly("A.a:1", "B.b:2");
    Site site = profile.sites().get(0);
    assertThat(site.waitNanos()).isEqualTo(5 * SECOND);
    assertThat(site.total(Measure.CONTENDED)).isEqualTo(2000);
    assertThat(site.waitPercentile(50)).isEqualTo(100);
    assertThat(site.waitPercentile(99)).as("capped by the maximum").isEqualTo(2050);
    assertThat(site.holders()).containsExactly(new Share<>("H.h:3", SECOND));
    assertThat(site.samples().threads())
        .extracting(Share::key)
        .containsOnly(Thread.currentThread().getName());
    assertThat(profile.notes()).allMatch(note -> note.contains("seems to be off")).hasSize(2);
  }

  @Test
  void noShareExceedsTheWaitingThatAWindowHolds() throws IOException {
    Statistics cut = new Statistics("A.a:1", 10 * SECOND);
    cut.parkTime = 13 * SECOND;

    Site site =
        read(write(folder.resolve("1.jfr"), cut, new Holder("A.a:1", "H.h:3", 13 * SECOND)))
            .sites()
            .get(0);

    assertThat(site.holders()).containsExactly(new Share<>("H.h:3", 10 * SECOND));
    assertThat(site.total(Measure.PARK_TIME)).isEqualTo(10 * SECOND);
  }

  @Test
  void aRepeatOrACopyCountsOnce() throws IOException {
    Path file = write(folder.resolve("1.jfr"), new Statistics("A.a:1", SECOND));
    Files.copy(file, folder.resolve("copy.jfr"));
    Profile profile = read(file, folder);
    assertThat(profile.waitNanos()).isEqualTo(SECOND);
    assertThat(profile.notes()).first().asString().contains("counts once (2 left out)");
  }

  @Test
  void readsGzippedAndZippedRecordings() throws IOException {
    byte[] first = Files.readAllBytes(write(folder.resolve("1"), new Statistics("A.a:1", SECOND)));
    byte[] second =
        Files.readAllBytes(write(folder.resolve("2"), new Statistics("A.a:1", 2 * SECOND)));
    Path gzipped = folder.resolve("run.jfr.gz");
    try (OutputStream gzip = new GZIPOutputStream(Files.newOutputStream(gzipped))) {
      gzip.write(first);
    }
    Path zipped = folder.resolve("runs.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(zipped))) {
      for (var entry :
          Map.of("a/1.jfr", first, "../2.jfr", second, "notes", new byte[2]).entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }

    assertThat(read(folder).waitNanos()).isEqualTo(SECOND);
    assertThat(read(zipped).waitNanos()).isEqualTo(3 * SECOND);
    byte[] cut = Arrays.copyOf(Files.readAllBytes(gzipped), 100);
    assertRefused(Files.write(gzipped, cut), "is a damaged archive");
  }

  @Test
  void mixedRunsAreNotedAndAPartlyAbsentFigureIsAbsent() throws IOException {
    write(folder.resolve("1.jfr"), new Configuration("mcs"), new Statistics("A.a:1", SECOND));
    write(
        folder.resolve("2.jfr"),
        new Configuration("jdk"),
        new Statistics("A.a:1", SECOND).underJdkLocks());
    write(folder.resolve("3.jfr"));
    Profile profile = read(folder);
    assertThat(profile.sites().get(0).total(Measure.PARK_TIME)).isNull();
    assertThat(profile.waitNanos()).isEqualTo(2 * SECOND);
    assertThat(profile.notes())
        .anyMatch(note -> note.contains("labels differ") && note.endsWith("mcs; jdk"))
        .anyMatch(note -> note.contains("3.jfr has no queuelock events"));
  }

  @Test
  void saysWhatIsWrongWithAFile() throws Exception {
    Path file = folder.resolve("bad.jfr");
    assertRefused(file, "does not exist");
    assertRefused(folder, "has no .jfr file");
    assertRefused(Files.createFile(file), "is empty");
    assertRefused(Files.writeString(file, "text"), "is not a JFR recording");
    assertRefused(
        Files.writeString(file, "2026\nFull thread dump"),
        "has no thread in a known form; save the output of jstack");
    assertRefused(
        Files.write(file, HexFormat.of().parseHex("04224d18")),
        "is packed with lz4; unpack it first");
    assertRefused(
        Files.write(file, HexFormat.of().parseHex("28b52ffd")),
        "is packed with zstd; unpack it first");
    assertRefused(Files.write(file, new byte[] {'F', 'L', 'R', 0, 0, 0, 0, 9}), "has version 0.9");
    assertRefused(write(file), "has no queuelock events");
    assertRefused(write(file, new Acquire("A.a:1")), "has waits but no queuelock.SiteStatistics");
    byte[] whole = Files.readAllBytes(write(file, new Statistics("A.a:1", SECOND)));
    assertRefused(Files.write(file, Arrays.copyOf(whole, 20)), "is truncated");
    assertRefused(Files.write(file, Arrays.copyOf(whole, whole.length - 1)), "is truncated");
    Arrays.fill(whole, 68, whole.length, (byte) 7);
    assertRefused(Files.write(file, whole), "is damaged");
  }

  @Test
  void keepsTheWholeChunksOfABadFileAndSkipsBadFilesInAFolder() throws IOException {
    byte[] first = Files.readAllBytes(write(folder.resolve("1"), new Statistics("A.a:1", SECOND)));
    byte[] second = Files.readAllBytes(write(folder.resolve("2"), new Statistics("A.a:1", SECOND)));
    Path cut = Files.write(folder.resolve("cut.jfr"), first);
    Files.write(cut, Arrays.copyOf(second, 1_000), StandardOpenOption.APPEND);
    Arrays.fill(second, 68, second.length, (byte) 7);
    Path half = Files.write(folder.resolve("half"), first);
    Files.write(half, second, StandardOpenOption.APPEND);
    byte[] third = Files.readAllBytes(write(folder.resolve("3"), new Statistics("A.a:1", SECOND)));
    Arrays.fill(third, 68, third.length, (byte) 7);
    Files.write(folder.resolve("bad.jfr"), third);
    Files.createFile(folder.resolve("empty.jfr"));

    assertThat(read(half).waitNanos()).isEqualTo(SECOND);
    assertThat(read(half).notes())
        .anyMatch(note -> note.matches("left out: a chunk of .* is damaged.*"));
    assertThat(read(folder).waitNanos()).isEqualTo(SECOND);
    assertThat(String.join("\n", read(folder).notes()))
        .contains("cut.jfr was cut short", "bad.jfr is damaged", "empty.jfr is empty");
    assertThatThrownBy(() -> read(cut, folder.resolve("empty.jfr")))
        .hasMessageContaining("is empty");
  }

  @Test
  void aFileWithNoFiguresMakesNoOtherBeReadAgain() throws IOException {
    for (int index = 0; index < 3; index++) {
      write(folder.resolve(index + "a.jfr"), new Statistics("A.a:1", SECOND));
      write(folder.resolve(index + "b.jfr"));
    }
    List<Integer> opened = new ArrayList<>();

    Profile profile =
        ProfileReader.read(
            List.of(folder), Window.WHOLE, (file, files, events) -> opened.add(file));

    assertThat(profile.waitNanos()).isEqualTo(3 * SECOND);
    assertThat(opened).isSorted().doesNotHaveDuplicates().contains(1, 3, 5);
  }

  private static void assertRefused(Path input, String problem) {
    assertThatThrownBy(() -> read(input))
        .isInstanceOf(RecordingException.class)
        .hasMessageStartingWith(input + " " + problem);
  }

  /** The second chunk is made to look as async-profiler's does under {@code jfrsync}. */
  @Test
  void aProfilersChunkForTheSameTimeBelongsToTheSameRun() throws IOException {
    Path file = write(folder.resolve("1"), new Statistics("A.a:1", SECOND));
    long duration = read(file).durationNanos();
    ByteBuffer overlay = ByteBuffer.wrap(Files.readAllBytes(file));
    // A header has its minor version at byte 6, and its start and length at bytes 32 and 40.
    overlay.putShort(6, (short) 0).putLong(32, overlay.getLong(32) + 1).putLong(40, duration - 1);

    Profile both = read(Files.write(file, overlay.array(), StandardOpenOption.APPEND));

    assertThat(both.recordings()).hasSize(1);
    assertThat(both.durationNanos()).isEqualTo(duration);
    assertThat(both.waitNanos()).isEqualTo(2 * SECOND);
  }
}
