package programs;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;

/** The agent's MBean, as a console would use it. */
public final class Controls {
  private Controls() {}

  public static void set(String changes) throws JMException {
    ManagementFactory.getPlatformMBeanServer()
        .invoke(name(), "set", new Object[] {changes}, new String[] {String.class.getName()});
  }

  public static Object get(String attribute) throws JMException {
    return ManagementFactory.getPlatformMBeanServer().getAttribute(name(), attribute);
  }

  public static ObjectName name() throws JMException {
    return new ObjectName("io.queuelock:type=Control");
  }
}
