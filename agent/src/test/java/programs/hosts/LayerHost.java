package programs.hosts;

import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Supplier;

/** Runs the workload from the module {@code app}, in a layer whose loader has no parent. */
public class LayerHost {
  public static void main(String[] args) throws Exception {
    ModuleLayer boot = ModuleLayer.boot();
    Configuration resolved =
        boot.configuration()
            .resolve(ModuleFinder.of(Path.of(args[0])), ModuleFinder.of(), Set.of("app"));
    Class<?> type =
        boot.defineModulesWithOneLoader(resolved, null)
            .findLoader("app")
            .loadClass("programs.hosts.Workload");
    System.out.println(type.getModule());
    System.out.print(((Supplier<?>) type.getConstructor().newInstance()).get());
  }
}
