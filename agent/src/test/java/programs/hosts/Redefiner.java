package programs.hosts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.ReentrantLock;

/** An agent and its program. It changes a class that its premain loads, and one loaded later. */
public class Redefiner implements ClassFileTransformer {
  private static Instrumentation instrumentation;
  private static Early early;

  public static class Early {
    synchronized String version() {
      return "as-compiled".concat(Thread.holdsLock(this) ? "" : " without the monitor");
    }

    synchronized void inMethod(Runnable task) {
      task.run();
    }
  }

  @SuppressWarnings("serial")
  public static class Late implements Serializable {
    synchronized String version() {
      return "as-compiled".concat(Thread.holdsLock(this) ? "" : " without the monitor");
    }

    synchronized void inMethod(Runnable task) {
      task.run();
    }
  }

  /** A class of its own, since the JVM loads every type in the signatures of an agent's class. */
  public static class Agent {
    public static void premain(String argument, Instrumentation given) {
      instrumentation = given;
      early = new Early();
      given.addTransformer(new Redefiner(), true);
    }
  }

  @Override
  public byte[] transform(
      ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
    boolean wanted = redefined != null && name.startsWith("programs/hosts/Redefiner$");
    return wanted ? withVersion(bytes, "transformed") : null;
  }

  /** The version has the length of the one that it replaces, so nothing in the class moves. */
  private static byte[] withVersion(byte[] bytes, String version) {
    return new String(bytes, ISO_8859_1).replace("as-compiled", version).getBytes(ISO_8859_1);
  }

  public static void main(String[] args) throws Exception {
    Late late = new Late();
    Workload workload = new Workload();
    Class<?>[] classes = {
      Early.class,
      Late.class,
      Workload.class,
      ReentrantLock.class,
      AbstractQueuedSynchronizer.class,
      Thread.class
    };
    ClassDefinition[] definitions = new ClassDefinition[classes.length];
    for (int index = 0; index < classes.length; index++) {
      byte[] compiled = StrictLoader.classFile(classes[index].getName());
      definitions[index] =
          new ClassDefinition(classes[index], withVersion(compiled, "a-new-class"));
    }
    report(late);
    whileHolding(workload, late, () -> instrumentation.retransformClasses(classes));
    whileHolding(workload, late, () -> instrumentation.redefineClasses(definitions));
    System.out.print(workload.get());
    System.out.println("uid: " + ObjectStreamClass.lookup(Late.class).getSerialVersionUID());
  }

  private interface Change {
    void apply() throws Exception;
  }

  /** The frames that hold the locks go on in the old code, and must release them from there. */
  private static void whileHolding(Workload workload, Late late, Change change) {
    Runnable apply =
        () -> {
          try {
            change.apply();
          } catch (Exception failure) {
            throw new IllegalStateException(failure);
          }
        };
    early.inMethod(() -> late.inMethod(() -> workload.inBlock(() -> workload.inLock(apply))));
    report(late);
  }

  private static void report(Late late) {
    System.out.printf(
        "early %s %s, late %s %s\n",
        early.version(),
        Workload.waiter(early::inMethod),
        late.version(),
        Workload.waiter(late::inMethod));
  }
}
