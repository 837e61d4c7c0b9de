package programs.hosts;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;

/** For {@code -Djava.system.class.loader}. It defines the application and any agent itself. */
public class SystemLoader extends URLClassLoader {
  public SystemLoader(ClassLoader unused) throws MalformedURLException {
    super(new URL[0], getPlatformClassLoader());
    appendToClassPathForInstrumentation(System.getProperty("application"));
  }

  /** The JVM starts no agent under a system loader that lacks this method. */
  void appendToClassPathForInstrumentation(String path) throws MalformedURLException {
    addURL(new File(path).toURI().toURL());
  }
}
