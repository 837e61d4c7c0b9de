package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import programs.incidents.Troubles;

/** Each finding goes away when its advice is taken. {@link StuckIT} has the other two. */
@Tag("wide")
class AdviceIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @ParameterizedTest(name = "{1}: {3}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          busy    | A convoy          | handoff=fifo           | handoff=adaptive | handoff=adaptive
          slow    | Wasted spinning   | wait=spin              | wait=park        | wait=park
          monitor | Frequent bypasses | stall=1ms              | stall=5s         | stall=5s
          """)
  void anotherOption(String trouble, String finding, String before, String advice, String after)
      throws Exception {
    run(Jdk.current(), before, trouble);
    assertAdvises(trouble, finding, advice);

    run(Jdk.current(), after, trouble);
    assertGone(trouble, finding);
  }

  @ParameterizedTest(name = "{1}: {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fair      | A convoy              | Make it unfair
          slow      | A long holder         | Move slow work
          impatient | Frequent timeouts     | allow a longer wait
          callback  | A long holder         | Move slow work
          permits   | A long holder         | Add permits
          """)
  void aChangeToTheCode(String trouble, String finding, String advice) throws Exception {
    run(Jdk.current(), "", trouble, trouble + "-mended");

    assertAdvises(trouble, finding, advice);
    assertGone(trouble + "-mended", finding);
  }

  @Test
  void noBlockingWhilePinned() throws Exception {
    assumeTrue(Jdk.newest().feature() >= 24, "needs a JDK with virtual threads");
    run(Jdk.newest(), "", "pinned");
    run(Jdk.newest(), "", "pinned-mended");

    assertAdvises("pinned", "Pinned virtual threads", "on a platform thread");
    assertGone("pinned-mended", "Pinned virtual threads");
  }

  private void run(Jdk jdk, String options, String... troubles) throws Exception {
    Jvm.on(jdk, folder).agent(options).run(Troubles.class, troubles).assertSuccess();
  }

  private void assertAdvises(String trouble, String finding, String advice) throws Exception {
    Report report = Report.of(folder.resolve(trouble + ".jfr"));
    assertThat(report.findings())
        .as("%s", report.json().at("/sites/0"))
        .anyMatch(it -> it.startsWith(finding) && it.contains(advice));
  }

  private void assertGone(String trouble, String finding) throws Exception {
    assertThat(Report.of(folder.resolve(trouble + ".jfr")).findings())
        .noneMatch(it -> it.startsWith(finding));
  }
}
