package programs.hosts;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.felix.framework.Felix;
import org.osgi.framework.Bundle;

/** Runs the workload from a bundle that imports nothing, with no boot delegation. */
public class FelixHost {
  public static void main(String[] args) throws Exception {
    Felix felix =
        new Felix(
            Map.of("felix.bootdelegation.implicit", "false", "felix.service.urlhandlers", "false"));
    felix.start();
    try {
      Bundle bundle = felix.getBundleContext().installBundle(Path.of(args[0]).toUri().toString());
      bundle.start();
      Class<?> type = bundle.loadClass("programs.hosts.Workload");
      System.out.println(type.getClassLoader().getClass().getSimpleName());
      System.out.print(((Supplier<?>) type.getConstructor().newInstance()).get());
    } finally {
      felix.stop();
      felix.waitForStop(0);
    }
  }
}
