package io.queuelock.cli.internal.command;

import io.queuelock.cli.internal.ab.Arms;
import io.queuelock.cli.internal.ab.DecimalMark;
import io.queuelock.cli.internal.ab.Figures;
import io.queuelock.cli.internal.ab.LoadTools;
import io.queuelock.cli.internal.ab.MBeanTotal;
import io.queuelock.cli.internal.ab.Plan;
import io.queuelock.cli.internal.ab.Readiness;
import io.queuelock.cli.internal.ab.Restarts;
import io.queuelock.cli.internal.compare.Arm;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of {@code ab} that say what to run. */
final class PlanOptions {
  private static final int MOST_RUNS = 10_000;
  private static final int USUAL_RUNS = 10;
  private static final int USUAL_BLOCKS = 20;
  private static final Duration USUAL_LIMIT = Duration.ofMinutes(30);
  private static final String TOTAL = "total";
  private static final String DEFAULT_LOCK = "mcs";

  @Parameters(
      paramLabel = "COMMAND",
      arity = "0..*",
      description = "The program and its arguments, or a script or shell command that starts it.")
  List<String> program = new ArrayList<>();

  @Option(
      names = "--arm",
      paramLabel = "OPTIONS",
      description = "Agent options to try, such as lock=clh,wait=spin. Repeatable.")
  List<String> arms = new ArrayList<>();

  @Option(
      names = "--locks",
      paramLabel = "LOCK",
      split = ",",
      description = "One arm for each lock. Default, with no --arm: " + DEFAULT_LOCK + ".")
  List<String> locks = new ArrayList<>();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Timed runs of each arm. Default: 10, and with --pid 20.")
  @Nullable Integer runs;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "In place of --runs: run as many rounds as fit in this time.")
  @Nullable Duration duration;

  @Option(
      names = "--precision",
      paramLabel = "PERCENT",
      converter = AbCommand.Percent.class,
      description =
          "Run until the interval is this narrow, such as 3%% for 3%% either way, or --duration or --runs is up. Default limit: 30m.")
  @Nullable Double precision;

  @Option(
      names = "--ready",
      paramLabel = "URL|PORT",
      description = "Where a service answers once it is up.")
  @Nullable String ready;

  @Option(
      names = "--load",
      paramLabel = "COMMAND",
      description = "A shell command that puts the service under load, and ends.")
  @Nullable String load;

  @Option(
      names = "--warmup",
      paramLabel = "N",
      description =
          "Untimed loads after each start of a service (default: 1), or untimed rounds of a batch program (default: 0), or untimed blocks with --pid (default: 1).")
  @Nullable Integer warmup;

  @Option(
      names = "--metric",
      paramLabel = "TOOL|NAME=REGEX",
      description =
          "The figures of "
              + LoadTools.NAMES
              + ", or one of your own as the first group. Repeatable; the first decides.")
  List<String> metrics = new ArrayList<>();

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description = "How to read a figure such as 1,234.")
  @Nullable DecimalMark decimalMark;

  @Option(
      names = "--higher-is-better",
      paramLabel = "NAME",
      description = "Marks a metric such as throughput.")
  List<String> higher = new ArrayList<>();

  @Option(
      names = "--lower-is-better",
      paramLabel = "NAME",
      description = "Marks a metric such as latency.")
  List<String> lower = new ArrayList<>();

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "The limit for each run, with a service's start and warm-up. Default: 10m.")
  Duration timeout = Duration.ofMinutes(10);

  @Option(
      names = "--grace",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "How long a process may take to stop before it is killed. Default: 30s.")
  Duration grace = Duration.ofSeconds(30);

  @Option(names = "--seed", paramLabel = "N", description = "Fixes the order of the runs.")
  @Nullable Long seed;

  @Option(
      names = "--no-profile",
      description = "Leave out the last, untimed round, which records each arm.")
  boolean noProfile;

  /** These throw an IllegalArgumentException, with a message for the user, at the first mistake. */
  Restarts.Program program() {
    require(!program.isEmpty(), "name a COMMAND to run, or a running JVM with --pid");
    require((ready == null) == (load == null), "a service needs both --ready and --load");
    require(load == null || !load.isBlank(), "--load is empty; give a command");
    return new Restarts.Program(program, ready == null ? null : Readiness.parse(ready), !noProfile);
  }

  Plan plan() {
    return plan(Arms.of(arguments()), USUAL_RUNS, load == null ? 0 : 1);
  }

  private Plan plan(List<Arm> all, int usualRounds, int usualWarmups) {
    return new Plan(
        all,
        Figures.parse(metrics, higher, lower, decimalMark),
        load,
        length(usualRounds),
        warmupsOr(usualWarmups),
        seed == null ? new Random().nextInt(1_000_000) : seed,
        timeout,
        grace);
  }

  /** As {@link #plan}, for {@code --pid}. */
  Plan plan(LiveOptions live) {
    require(
        program.isEmpty() && ready == null, "--pid takes no COMMAND or --ready; leave those out");
    require(
        (load == null) != (live.total == null),
        "--pid needs either --load, or under outside traffic --total");
    String source = load != null ? load : Objects.requireNonNull(live.total);
    require(!source.isBlank(), (load == null ? "--total" : "--load") + " is empty; give a command");
    if (live.total != null) {
      MBeanTotal unused = MBeanTotal.parse(live.total);
    }
    if (live.total != null && metrics.isEmpty()) {
      metrics.add(TOTAL + "=^\\s*(\\S+)\\s*$");
      if (!lower.contains(TOTAL)) {
        higher.add(TOTAL);
      }
    }
    require(live.sites >= 1, "--sites takes 1 or more, not " + live.sites);
    for (String metric : metrics) {
      require(
          load != null || metric.contains("="),
          "with --total, --metric takes NAME=REGEX, not " + metric);
    }
    return plan(Arms.live(arguments()), USUAL_BLOCKS, 1);
  }

  private List<String> arguments() {
    List<String> arguments = new ArrayList<>(locks.stream().map(lock -> "lock=" + lock).toList());
    arguments.addAll(arms);
    return arguments.isEmpty() ? List.of("lock=" + DEFAULT_LOCK) : arguments;
  }

  private Plan.Length length(int usualRounds) {
    require(runs == null || duration == null, "give either --runs or --duration");
    require(
        runs == null || (runs >= 1 && runs <= MOST_RUNS),
        "--runs takes 1 to " + MOST_RUNS + ", not " + runs);
    require(precision == null || precision > 0, "--precision takes more than 0, such as 3%");
    Double part = precision == null ? null : Double.valueOf(precision / 100);
    if (runs != null || duration != null) {
      return new Plan.Length(runs, duration, part);
    }
    return part == null
        ? new Plan.Length(usualRounds, null, null)
        : new Plan.Length(null, USUAL_LIMIT, part);
  }

  private int warmupsOr(int usual) {
    int count = warmup == null ? usual : warmup;
    require(
        count >= 0 && count <= MOST_RUNS, "--warmup takes 0 to " + MOST_RUNS + ", not " + count);
    return count;
  }

  static void require(boolean holds, String problem) {
    if (!holds) {
      throw new IllegalArgumentException(problem);
    }
  }
}
