package programs.jars;

import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;

/**
 * Runs the main class that the first argument names, and then lists what C1 makes of the methods in
 * the package {@code sample}.
 */
public final class Languages {
  public static void main(String[] args) throws Exception {
    Object rest = Arrays.copyOfRange(args, 1, args.length);
    Class.forName(args[0]).getMethod("main", String[].class).invoke(null, rest);

    ClientCompiler compiler = new ClientCompiler();
    Set<String> verdicts = new TreeSet<>();
    for (Class<?> type : Observer.loadedClasses("sample.")) {
      for (Executable method : ClientCompiler.methodsOf(type)) {
        if (!type.isHidden() && !Modifier.isAbstract(method.getModifiers())) {
          String verdict = compiler.compiles(method) ? "compiled " : "refused ";
          verdicts.add(verdict + type.getName() + "::" + method.getName());
        }
      }
    }
    verdicts.forEach(System.out::println);
  }
}
