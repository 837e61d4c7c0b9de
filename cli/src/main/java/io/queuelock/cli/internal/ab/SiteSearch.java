package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Arm;
import io.queuelock.cli.internal.compare.Trial;
import io.queuelock.cli.internal.compare.Verdict;
import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.OptionException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Plans {@code --per-site}: which sites to try, their arms, and the file of the rules that won. */
public final class SiteSearch {
  private static final String CONFIG_FILE = "queuelock.properties";

  /** A site with less than this share of the waiting is not worth a test. */
  private static final double LEAST_SHARE = 0.01;

  private static final String LOCK = "lock=";
  private static final String OFF = "lock=jdk";

  private static final String RELAX = "fair=relax";

  /** What the arms set that no rule can. Such options apply to every site alike. */
  private final List<String> shared;

  private final List<String> locks = new ArrayList<>();
  private final Plan plan;

  /** Throws an IllegalArgumentException, with a message for the user, if the arms do not fit. */
  public SiteSearch(Plan plan) {
    this.plan = plan;
    Set<List<String>> others = new LinkedHashSet<>();
    for (Arm arm : plan.arms().subList(1, plan.arms().size())) {
      List<String> items = new ArrayList<>(itemsOf(arm.name().toLowerCase(Locale.ROOT)));
      boolean relaxes = items.remove(RELAX);
      String lock =
          items.stream()
              .filter(it -> it.startsWith(LOCK))
              .findFirst()
              .orElse(relaxes ? "lock=mcs" : OFF);
      if (lock.equals(OFF) || items.stream().anyMatch(SiteSearch::isRule)) {
        throw new IllegalArgumentException(
            "--per-site needs an algorithm and no rules in each arm, as in lock=mcs, not "
                + arm.name());
      }
      items.remove(lock);
      locks.add(lock.substring(LOCK.length()) + (relaxes ? ":relax" : ""));
      others.add(items);
    }
    if (others.size() > 1) {
      throw new IllegalArgumentException(
          "with --per-site the arms may differ only in lock and fair=relax, since a site rule sets nothing else");
    }
    shared = others.iterator().next();
  }

  private static List<String> itemsOf(String changes) {
    return Stream.of(changes.split(","))
        .map(item -> item.replace(" ", ""))
        .filter(item -> !item.isEmpty())
        .toList();
  }

  private static boolean isRule(String item) {
    return item.startsWith("site.");
  }

  /** Runs one untimed slot of each arm, and returns the sites with the most wait meanwhile. */
  public List<String> hottestSites(
      Slots slots, Reservation reservation, ResultFolder folder, int most)
      throws IOException, InterruptedException {
    Map<String, Long> before = reservation.waitsBySite();
    for (Arm arm : plan.arms()) {
      Trial slot = slots.take(new Subject.Turn(arm, 0, false, "survey"), folder);
      if (slot.failure() != null) {
        throw new IOException(arm.name() + " failed: " + slot.failure() + "; see " + slot.log());
      }
    }
    Map<String, Long> waits = reservation.waitsBySite();
    waits.replaceAll((site, nanos) -> nanos - before.getOrDefault(site, 0L));
    return hottestOf(waits, most);
  }

  static List<String> hottestOf(Map<String, Long> waits, int most) {
    double least = LEAST_SHARE * waits.values().stream().mapToLong(Long::longValue).sum();
    return waits.entrySet().stream()
        .filter(site -> site.getValue() > least && canBeNamed(site.getKey()))
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(most)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Some languages allow characters in a method's name that would end a rule. */
  private static boolean canBeNamed(String site) {
    return site.matches("[^\\s\\p{Cntrl},=@*/]+");
  }

  /** Each arm queues at one site, and leaves the rest to the JDK. */
  public Plan screening(List<String> sites) {
    List<Arm> arms = new ArrayList<>(List.of(plan.baseline()));
    for (String site : sites) {
      locks.forEach(lock -> arms.add(armOf(List.of("site." + site + "=" + lock))));
    }
    return plan.with(arms, plan.seed());
  }

  private Arm armOf(List<String> rules) {
    List<String> items = new ArrayList<>(List.of(OFF));
    items.addAll(shared);
    items.addAll(rules);
    return new Arm(String.join(",", rules), null, String.join(",", items));
  }

  /** Returns the best rule for each site at which one helped. */
  public static List<String> rulesThatHelped(Verdict screening) {
    Map<String, String> bySite = new LinkedHashMap<>();
    for (String rule : screening.adoptableArms()) {
      bySite.putIfAbsent(rule.substring(0, rule.indexOf('=')), rule);
    }
    return List.copyOf(bySite.values());
  }

  /** The screening chose its winners for looking good, so only fresh slots can confirm them. */
  public Plan confirmation(List<String> rules) {
    return plan.with(List.of(plan.baseline(), armOf(rules)), plan.seed() + 1);
  }

  /** Writes all that the confirmed arm had and the defaults lack, and returns the file. */
  public Path writeConfig(List<String> rules, AgentOptions service, ResultFolder folder)
      throws IOException {
    List<String> lines = new ArrayList<>();
    lines.add("# Written by ab --per-site. Only these sites queue; the rest keep the JDK's locks.");
    try {
      lines.addAll(service.with(Arms.changesOf(armOf(rules))).asConfigFile());
    } catch (OptionException mistake) {
      throw new IOException(mistake.getMessage(), mistake);
    }
    folder.write(CONFIG_FILE, String.join("\n", lines) + "\n");
    return folder.path().resolve(CONFIG_FILE);
  }
}
