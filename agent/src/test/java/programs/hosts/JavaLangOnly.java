package programs.hosts;

/** Runs a class whose loader admits nothing but {@code java.lang}. */
public class JavaLangOnly extends ClassLoader {
  /** What the loader defines. */
  public static class Script implements Runnable {
    @Override
    public synchronized void run() {
      notifyAll();
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.matches("java\\.lang\\.\\w+")) {
      throw new ClassNotFoundException(name);
    }
    return Class.forName(name, false, null);
  }

  public static void main(String[] args) throws Exception {
    byte[] bytes = StrictLoader.classFile(JavaLangOnly.class.getName() + "$Script");
    Class<?> script = new JavaLangOnly().defineClass(null, bytes, 0, bytes.length);
    ((Runnable) script.getConstructor().newInstance()).run();
  }
}
