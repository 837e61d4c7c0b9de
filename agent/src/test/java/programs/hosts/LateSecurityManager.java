package programs.hosts;

/** Installs a security manager whose policy grants the agent nothing. */
public class LateSecurityManager {
  @SuppressWarnings("removal")
  public static void main(String[] args) {
    System.setSecurityManager(new SecurityManager());
    Workload.main(args);
  }
}
