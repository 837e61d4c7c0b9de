package io.queuelock.jfr.internal.measure;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;

/**
 * Lets a thread of the agent's sleep without an event in any recording.
 *
 * <p>HotSpot records every park, sleep and wait, except a wait on an object of the class that JFR's
 * own threads use. It knows that class by name alone. The JDK's is not accessible, so this defines
 * an empty one of that name in a loader of its own.
 */
public final class Sleeper {
  private static final String NEWER_NAME = "jdk.jfr.internal.management.HiddenWait";
  private static final String OLDER_NAME = "jdk.jfr.internal.JVM$ChunkRotationMonitor";

  private final Object monitor;

  /** Guarded by the monitor. */
  private boolean woken;

  public Sleeper() {
    Module jfr = ModuleLayer.boot().findModule("jdk.jfr").orElse(null);
    String name = jfr != null && Class.forName(jfr, NEWER_NAME) != null ? NEWER_NAME : OLDER_NAME;
    try {
      monitor = new PrivateLoader().define(emptyClass(name)).getConstructor().newInstance();
    } catch (IOException | ReflectiveOperationException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  /** Returns after this long, or early, as after {@link #wake}. */
  @SuppressWarnings("WaitNotInLoop") // Every caller is a loop that bears an early return.
  public void sleep(long millis) {
    synchronized (monitor) {
      try {
        if (!woken && millis > 0) {
          monitor.wait(millis);
        }
      } catch (InterruptedException stray) {
        // Some programs interrupt every thread, and this one is not theirs to end.
      }
      woken = false;
    }
  }

  /** Ends the present sleep, or else the next. */
  public void wake() {
    synchronized (monitor) {
      woken = true;
      monitor.notifyAll();
    }
  }

  /**
   * Returns the class file of {@code public class NAME {}}; see chapter 4 of the JVM's
   * specification.
   */
  private static byte[] emptyClass(String name) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(0xCAFEBABE);
    // Java 8's version, and nine constants, of which the first five are texts.
    writeShorts(out, 0, 52, 10);
    for (String text :
        List.of(name.replace('.', '/'), "java/lang/Object", "<init>", "()V", "Code")) {
      out.writeByte(1);
      out.writeUTF(text);
    }
    // Constants 6 and 7 are this class and Object, 8 is <init>()V, and 9 is Object's constructor.
    out.write(new byte[] {7, 0, 1, 7, 0, 2, 12, 0, 3, 0, 4, 10, 0, 7, 0, 8});
    // The class is public and extends Object, and has no interface, no field and one method.
    writeShorts(out, 0x21, 6, 7, 0, 0, 1);
    // The public constructor has a Code attribute of 17 bytes, with one slot and one local.
    writeShorts(out, 1, 3, 4, 1, 5, 0, 17, 1, 1);
    // Its five bytes are aload_0, invokespecial #9 and return. No handler or attribute follows.
    out.writeInt(5);
    out.write(new byte[] {0x2A, (byte) 0xB7, 0, 9, (byte) 0xB1});
    writeShorts(out, 0, 0, 0);
    return bytes.toByteArray();
  }

  private static void writeShorts(DataOutputStream out, int... values) throws IOException {
    for (int value : values) {
      out.writeShort(value);
    }
  }

  private static final class PrivateLoader extends ClassLoader {
    PrivateLoader() {
      super("queuelock", null);
    }

    Class<?> define(byte[] bytes) {
      return defineClass(null, bytes, 0, bytes.length);
    }
  }
}
