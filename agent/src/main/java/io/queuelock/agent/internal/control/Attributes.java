package io.queuelock.agent.internal.control;

import io.queuelock.jfr.internal.measure.Daemons;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.management.AttributeNotFoundException;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.MalformedObjectNameException;
import javax.management.ObjectName;

/** Reads a number from the service's own MBeans. Those that match a pattern are added up. */
final class Attributes {
  /**
   * A getter may take this long. An A/B test's reservation is not renewed meanwhile, so this is
   * well below its term.
   */
  private static final long PATIENCE_SECONDS = 3;

  private static final int MOST_HINTS = 12;

  private Attributes() {}

  /** A getter is the application's code and may block, so it runs on a thread of its own. */
  static List<String> read(String name, String attribute) throws Controls.Refusal {
    FutureTask<List<String>> reading =
        new FutureTask<>(
            () ->
                List.of(
                    sum(new ObjectName(name), attribute).toPlainString(),
                    Long.toString(System.nanoTime())));
    Daemons.start("queuelock-attribute", reading);
    try {
      return reading.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException failed) {
      Throwable cause = failed.getCause();
      if (cause instanceof Controls.Refusal refusal) {
        throw refusal;
      }
      throw new Controls.Refusal(
          cause instanceof MalformedObjectNameException
              ? name + " is no MBean's name; write it as DOMAIN:KEY=VALUE"
              : "reading "
                  + attribute
                  + " of "
                  + name
                  + " failed ("
                  + cause
                  + "); choose another attribute");
    } catch (TimeoutException | InterruptedException late) {
      throw new Controls.Refusal(
          name
              + " did not give "
              + attribute
              + " within "
              + PATIENCE_SECONDS
              + " s; choose another attribute");
    }
  }

  private static BigDecimal sum(ObjectName pattern, String attribute)
      throws JMException, Controls.Refusal {
    // The platform's server is made only if it has to be.
    MBeanServer server =
        MBeanServerFactory.findMBeanServer(null).stream()
            .filter(it -> !it.queryNames(pattern, null).isEmpty())
            .findFirst()
            .orElseGet(ManagementFactory::getPlatformMBeanServer);
    Set<ObjectName> names = server.queryNames(pattern, null);
    if (names.isEmpty()) {
      Set<ObjectName> near = server.queryNames(new ObjectName(pattern.getDomain() + ":*"), null);
      throw new Controls.Refusal(
          "the service has no MBean "
              + pattern
              + (near.isEmpty()
                  ? "; its domains are " + hints(Stream.of(server.getDomains()))
                  : "; end the name with ,* or use one such as "
                      + hints(near.stream().map(ObjectName::toString))));
    }
    BigDecimal sum = BigDecimal.ZERO;
    for (ObjectName name : names) {
      sum = sum.add(valueOf(server, name, attribute));
    }
    return sum;
  }

  private static BigDecimal valueOf(MBeanServer server, ObjectName name, String attribute)
      throws JMException, Controls.Refusal {
    try {
      return new BigDecimal(String.valueOf(server.getAttribute(name, attribute)));
    } catch (AttributeNotFoundException | NumberFormatException unfit) {
      throw new Controls.Refusal(
          name
              + " has no number "
              + attribute
              + "; it has "
              + hints(
                  Stream.of(server.getMBeanInfo(name).getAttributes())
                      .filter(
                          it -> it.getType().matches("(?i)(java.lang.)?(long|int|integer|double)"))
                      .map(MBeanAttributeInfo::getName)));
    }
  }

  private static String hints(Stream<String> names) {
    return names.sorted().limit(MOST_HINTS).collect(Collectors.joining(" or "));
  }
}
