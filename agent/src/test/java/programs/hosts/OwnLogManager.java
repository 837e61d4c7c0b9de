package programs.hosts;

import java.util.logging.LogManager;

/** Chooses its log manager in {@code main}, which works only if nothing has logged before. */
public class OwnLogManager {
  public static class Manager extends LogManager {}

  public static void main(String[] args) {
    System.setProperty("java.util.logging.manager", "programs.hosts.OwnLogManager$Manager");
    System.out.println(LogManager.getLogManager().getClass().getSimpleName());
    Workload.main(args);
  }
}
