package programs.jars;

import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Verifies classes, takes their serial UIDs and compiles their methods. Each line of the file that
 * the argument names has a class and then its methods with monitors, separated by tabs.
 */
public final class Survey {
  public static final String FINDINGS = "findings.txt";

  private final Set<String> findings = new TreeSet<>();
  private final ClientCompiler compiler = new ClientCompiler();

  private Survey() throws ReflectiveOperationException {}

  public static void main(String[] args) throws Exception {
    Survey survey = new Survey();
    Class.forName("clojure.lang.RT"); // Clojure's classes can be initialised only after it.
    for (String line : Files.readAllLines(Path.of(args[0]))) {
      List<String> words = List.of(line.split("\t"));
      survey.examine(words.get(0), words.subList(1, words.size()));
    }
    Files.write(Path.of(FINDINGS), survey.findings);
    System.exit(0); // Static initialisers may have started threads.
  }

  private void examine(String name, List<String> withMonitors) throws ReflectiveOperationException {
    try {
      Class<?> type = Class.forName(name, false, Survey.class.getClassLoader());
      type.getConstructors(); // Links the class, which verifies it.
      findings.add("verified " + name);
      if (!withMonitors.isEmpty()) {
        compile(type, withMonitors);
      }
      if (Serializable.class.isAssignableFrom(type)) {
        findings.add("uid " + name + " " + ObjectStreamClass.lookup(type).getSerialVersionUID());
      }
    } catch (LinkageError failure) {
      findings.add("failed " + name + " " + failure.getClass().getSimpleName());
    }
  }

  private void compile(Class<?> type, List<String> names) throws ReflectiveOperationException {
    for (Executable method : ClientCompiler.methodsOf(type)) {
      String name = method instanceof Method ? method.getName() : "<init>";
      if (names.contains(name) && !Modifier.isAbstract(method.getModifiers())) {
        String verdict = compiler.compiles(method) ? "compiled " : "refused ";
        findings.add(verdict + method.toString().replace("synchronized ", ""));
      }
    }
  }
}
