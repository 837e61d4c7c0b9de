package io.queuelock.cli.internal.process;

import java.io.IOException;
import java.util.Optional;

/** Finds a process, and refuses one of another user. */
final class OwnProcess {
  private static final String HOW_TO_LIST = "; jcmd -l lists your JVMs";

  private OwnProcess() {}

  static ProcessHandle of(long pid) throws IOException {
    ProcessHandle process =
        ProcessHandle.of(pid)
            .filter(found -> pid > 0)
            .orElseThrow(() -> new IOException("there is no process " + pid + HOW_TO_LIST));
    Optional<String> user = process.info().user();
    if (!user.equals(ProcessHandle.current().info().user())) {
      throw new IOException(
          "process %s belongs to %s; run this command as that user"
              .formatted(pid, user.orElse("another user")));
    }
    return process;
  }

  static IOException noJvm(long pid) {
    return new IOException("process " + pid + " is not a HotSpot JVM" + HOW_TO_LIST);
  }
}
