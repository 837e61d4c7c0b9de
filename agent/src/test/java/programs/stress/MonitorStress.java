package programs.stress;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;
import programs.RandomSwitches;

/**
 * Rewritten {@code synchronized}. The agent has one setting per JVM, so here the races take turns.
 */
@JCStressTest
@Outcome(
    id = ".*, (counted|saw all|saw none|notified|timed out|interrupted)",
    expect = Expect.ACCEPTABLE,
    desc = "As without the agent")
@Outcome(expect = Expect.FORBIDDEN, desc = "The monitor misbehaved, or was not rewritten")
@State
public class MonitorStress {
  /** The class that the agent must be told to leave alone. */
  public static final String EXCLUDED = Unrewritten.class.getName();

  public static final String NO_AGENT = "agent not in effect";

  /** The system property that has the settings switched all the while. It needs control=on. */
  public static final String SWITCHING = "stress.switching";

  /** A timed wait takes a millisecond, so the quick races get more turns. */
  private static final List<Kind> ROTA =
      Stream.of(
              turns(8, "exclusion", EntryRaces.Exclusion::new),
              turns(8, "visibility", EntryRaces.Visibility::new),
              turns(8, "block/method", EntryRaces.BlockAgainstMethod::new),
              turns(8, "unrewritten", EntryRaces.AgainstUnrewritten::new),
              turns(4, "wait/interrupt", WaitRaces.NotifyAgainstInterrupt::new),
              turns(1, "wait/timeout", WaitRaces.NotifyAgainstTimeout::new))
          .flatMap(List::stream)
          .toList();

  private static final AtomicInteger TURN = new AtomicInteger();

  private record Kind(String label, Supplier<MonitorRace> race) {}

  /** Apart, so that only forks run the probe. */
  private static final class Agent {
    static final boolean IN_EFFECT = AgentProbe.isInEffect();

    static {
      if (Boolean.getBoolean(SWITCHING)) {
        RandomSwitches.start(System.nanoTime());
      }
    }
  }

  private final Kind kind = ROTA.get(Math.floorMod(TURN.getAndIncrement(), ROTA.size()));
  private final MonitorRace race = kind.race.get();
  private final StartLine start = new StartLine();

  private static List<Kind> turns(int count, String label, Supplier<MonitorRace> race) {
    return Collections.nCopies(count, new Kind(label, race));
  }

  public static List<String> labels() {
    return ROTA.stream().map(Kind::label).distinct().toList();
  }

  @Actor
  public void first() {
    start.cross();
    race.first();
  }

  @Actor
  public void second() {
    start.cross();
    race.second();
  }

  @Arbiter
  public void judge(LL_Result result) {
    result.r1 = kind.label;
    // Hangs if the other actor's thread is still head of the gate's queue.
    synchronized (race) {
      result.r2 = Agent.IN_EFFECT ? race.verdict() : NO_AGENT;
    }
  }
}
