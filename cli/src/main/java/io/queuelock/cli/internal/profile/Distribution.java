package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.WaitSink.Bucket;
import io.queuelock.common.internal.recording.Times;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Counts of times. The recording chooses the buckets, of which there are a few hundred. */
public final class Distribution {

  // Sorted by time. Arrays take a fifth of a map's room, and every site has two of these.
  private long[] times = {};
  private long[] counts = {};

  Distribution() {}

  void add(List<Bucket> buckets) {
    buckets.forEach(bucket -> add(bucket.nanos(), bucket.count()));
  }

  /** Counts waits of one length in the bucket that the agent would use. */
  void addWaits(long nanos, long count) {
    add(Times.middleOf(Times.bucketOf(nanos)), count);
  }

  private void add(long nanos, long count) {
    int index = Arrays.binarySearch(times, nanos);
    if (index < 0) {
      index = -index - 1;
      times = insert(times, index, nanos);
      counts = insert(counts, index, 0);
    }
    counts[index] += count;
  }

  /** The nearest-rank percentile, or null if nothing was counted. */
  public @Nullable Long percentile(int percent) {
    long rank = Math.max(1, (Arrays.stream(counts).sum() * percent + 99) / 100);
    long seen = 0;
    for (int i = 0; i < times.length; i++) {
      seen += counts[i];
      if (seen >= rank) {
        return times[i];
      }
    }
    return null;
  }

  /** Half of all the time was in waits of this length or more. Null if nothing was counted. */
  public @Nullable Long typical() {
    double half =
        IntStream.range(0, times.length).mapToDouble(i -> (double) times[i] * counts[i]).sum() / 2;
    for (int i = 0; i < times.length; i++) {
      half -= (double) times[i] * counts[i];
      if (half <= 0) {
        return times[i];
      }
    }
    return null;
  }

  public List<Bucket> buckets() {
    return IntStream.range(0, times.length).mapToObj(i -> new Bucket(times[i], counts[i])).toList();
  }

  private static long[] insert(long[] values, int index, long value) {
    long[] longer = Arrays.copyOf(values, values.length + 1);
    System.arraycopy(values, index, longer, index + 1, values.length - index);
    longer[index] = value;
    return longer;
  }
}
