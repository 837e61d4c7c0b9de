package io.queuelock.jfr.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HoldLedgerTest {
  private final HoldLedger ledger = new HoldLedger();
  private final Map<Object, Long> charges = new HashMap<>();

  /** The ledger calls only the two methods that take a site and a time. */
  private final Measurement wait =
      (Measurement)
          Proxy.newProxyInstance(
              Measurement.class.getClassLoader(),
              new Class<?>[] {Measurement.class},
              (proxy, method, arguments) ->
                  charges.merge(arguments[0], (Long) arguments[1], Long::sum));

  @Test
  void sharesAWaitByTheTimeThatEachSiteHeldTheLock() {
    ledger.released("earlier", 500);
    HoldLedger.Mark first = ledger.nextMark();
    ledger.released("long", 2_000);
    ledger.released("short", 2_010);
    ledger.released("short", 2_030);
    ledger.released("long", 2_530);

    assertThat(ledger.charge(wait, first, 1_000)).isEqualTo(2_530);
    assertThat(charges).isEqualTo(Map.of("long", 1_500L, "short", 30L));
  }

  @Test
  void aMarkFromBeforeTheWaitBeganChargesNoMoreThanTheWait() {
    HoldLedger.Mark first = ledger.nextMark();
    ledger.handedOver("earlier", 400);
    ledger.released("holder", 1_500);

    ledger.charge(wait, first, 1_000);

    assertThat(charges).isEqualTo(Map.of("holder", 500L));
  }

  @Test
  void timeBetweenAReleaseAndAnUnmeasuredEntryGoesToNobody() {
    HoldLedger.Mark first = ledger.nextMark();
    ledger.handedOver(null, 5_000);
    ledger.released("brief", 5_010);

    ledger.charge(wait, first, 1_000);

    assertThat(charges).isEqualTo(Map.of("brief", 10L));
  }

  @Test
  void timeLostBeforeGivingUpGoesToWhoeverReleasesNext() {
    assertThat(ledger.charge(wait, ledger.nextMark(), 100)).isEqualTo(100);
    ledger.chargeToNextRelease(wait, 40);
    ledger.chargeToNextRelease(wait, 2);
    assertThat(charges).isEmpty();

    ledger.released("holder", 900);
    assertThat(charges).isEqualTo(Map.of("holder", 42L));
    assertThat(ledger.hasUnpaidTime()).isFalse();
  }
}
