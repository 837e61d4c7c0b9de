package io.queuelock.cli.internal.findings;

import io.queuelock.cli.internal.events.Activity;
import io.queuelock.cli.internal.profile.Cause;
import io.queuelock.cli.internal.profile.Site;
import java.util.List;

/** Puts into words what a holder was doing. */
public final class CauseWords {
  private static final int MOST_FRAMES = 4;

  private CauseWords() {}

  /** Completes "the holder was", as in "sleeping in A.a:1, called from B.b:2". */
  public static String doing(Cause cause) {
    List<String> frames = cause.stack().ownFrames().stream().limit(MOST_FRAMES).toList();
    if (frames.isEmpty()) {
      return cause.activity().words();
    }
    String where = String.join(", called from ", frames);
    return (cause.activity() == Activity.UNKNOWN ? "in " : cause.activity().words() + " in ")
        + where;
  }

  /** Says where a site's waiters came from, in a sentence that begins with a space. */
  static String waiters(Site site) {
    List<String> frames =
        site.samples().mainStack().ownFramesByClass().stream().limit(MOST_FRAMES).toList();
    return frames.isEmpty() ? "" : " Most waited in " + String.join(", called from ", frames) + ".";
  }

  /** A sentence that begins with a space, or nothing if nothing is known. */
  static String sentence(String subject, Cause cause) {
    return cause.activity() == Activity.UNKNOWN && cause.stack().ownFrames().isEmpty()
        ? ""
        : " %s %s.".formatted(subject, doing(cause));
  }
}
