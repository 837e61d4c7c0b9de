package io.queuelock.agent.internal.rewrite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * Finds the methods worth rewriting, straight from a class file's bytes. Most classes have none,
 * and cost one pass over their constant pool and their opcodes.
 */
final class ClassScanner {
  private static final int METHOD_REF = 10;
  private static final int INTERFACE_METHOD_REF = 11;
  private static final int METHOD_HANDLE = 15;

  private static final int WIDE = 196;
  private static final int MONITORS = ScannedMethod.SYNCHRONIZED | ScannedMethod.HAS_BLOCK;

  /**
   * The JIT inlines so small a method into its callers, and would not once it had hooks. A
   * recursion through it would then overflow the stack twice as soon. So its monitors are left
   * alone if the calls within its class can lead back to it.
   */
  private static final int SMALL_METHOD = 64;

  /** The length of each instruction by opcode, sixteen to a row; 0 where it varies. */
  private static final byte[] LENGTHS =
      digits(
          "1111111111111111"
              + "2323322222111111"
              + "1111111111111111"
              + "1111112222211111"
              + "1111111111111111"
              + "1111111111111111"
              + "1111111111111111"
              + "1111111111111111"
              + "1111311111111111"
              + "1111111113333333"
              + "3333333332001111"
              + "1133333335532311"
              + "3311043355");

  private final ClassReader reader;
  private final byte[] bytes;
  private final char[] buffer;

  /** For each constant, the features of a method that invokes it. */
  private final byte[] callFeatures;

  private boolean hasLockConstructorHandle;

  /**
   * Where each method's code is. It is filled only for a class that has a small method with a
   * monitor.
   */
  private final Map<String, Integer> codeByKey = new HashMap<>();

  ClassScanner(ClassReader reader, byte[] bytes) {
    this.reader = reader;
    this.bytes = bytes;
    buffer = new char[reader.getMaxStringLength()];
    callFeatures = new byte[reader.getItemCount()];
    scanConstants();
  }

  /** Returns, by key, the methods that have a feature or are among {@code alsoWanted}. */
  Map<String, ScannedMethod> methods(Set<String> alsoWanted) {
    Map<String, ScannedMethod> found = new HashMap<>();
    int offset = methodTable();
    int count = u2(offset);
    offset += 2;
    for (int i = 0; i < count; i++) {
      int code = codeAttribute(offset);
      if (code != 0) {
        int length = reader.readInt(code + 4);
        int features = scanCode(code + 8, length);
        if ((u2(offset) & Opcodes.ACC_SYNCHRONIZED) != 0 && canBecomeBlock(offset, length)) {
          features |= ScannedMethod.SYNCHRONIZED;
        }
        if ((features & MONITORS) != 0
            && length <= SMALL_METHOD
            && isRecursive(text(offset + 2) + text(offset + 4))) {
          features &= ~MONITORS;
        }
        if (features != 0 || !alsoWanted.isEmpty()) {
          String key = text(offset + 2) + text(offset + 4);
          if (features != 0 || alsoWanted.contains(key)) {
            found.put(key, new ScannedMethod(key, length, features));
          }
        }
      }
      offset = skipMember(offset);
    }
    return found;
  }

  /**
   * The JVM ignores the flag on a static initialiser and rejects it on constructors and in
   * interfaces. It never runs an empty finalizer, but would run one that holds a block.
   */
  private boolean canBecomeBlock(int method, int codeLength) {
    String name = text(method + 2);
    return !name.startsWith("<")
        && (reader.getAccess() & Opcodes.ACC_INTERFACE) == 0
        && !(codeLength == 1 && name.equals("finalize"));
  }

  private void scanConstants() {
    for (int index = 1; index < callFeatures.length; index++) {
      int item = reader.getItem(index);
      // The second half of a long or a double has no offset.
      int tag = item == 0 ? 0 : bytes[item - 1];
      if (tag == METHOD_REF || tag == INTERFACE_METHOD_REF) {
        callFeatures[index] = (byte) featuresOfCall(item);
      } else if (tag == METHOD_HANDLE && bytes[item] == Opcodes.H_NEWINVOKESPECIAL) {
        hasLockConstructorHandle |=
            featuresOfCall(reader.getItem(u2(item + 1))) == ScannedMethod.MAY_CREATE_LOCK;
      }
    }
  }

  private int featuresOfCall(int methodRef) {
    int owner = textAt(reader.getItem(u2(methodRef)));
    int name = textAt(reader.getItem(u2(methodRef + 2)));
    if (spells(name, "wait")) {
      return ScannedMethod.WAITS;
    }
    if (spells(name, "unlock")) {
      return ScannedMethod.MAY_UNLOCK;
    }
    if (spells(owner, Hooks.LOCK)
        || spells(owner, Hooks.READ_WRITE_LOCK)
        || spells(owner, Hooks.SEMAPHORE)) {
      return spells(name, "<init>") ? ScannedMethod.MAY_CREATE_LOCK : 0;
    }
    if (spells(owner, Hooks.OWNER)) {
      return ScannedMethod.CALLS_HOOKS
          | (spells(name, Hooks.ALIAS) ? ScannedMethod.CALLS_ALIAS : 0);
    }
    return 0;
  }

  private int scanCode(int start, int length) {
    int features = 0;
    int at = start;
    while (at < start + length) {
      int opcode = bytes[at] & 0xFF;
      if (opcode >= Opcodes.INVOKEVIRTUAL) {
        if (opcode <= Opcodes.INVOKEINTERFACE) {
          features |= callFeatures[u2(at + 1)];
        } else if (opcode == Opcodes.MONITORENTER || opcode == Opcodes.MONITOREXIT) {
          features |= ScannedMethod.HAS_BLOCK;
        } else if (opcode == Opcodes.INVOKEDYNAMIC && hasLockConstructorHandle) {
          features |= ScannedMethod.MAY_CREATE_LOCK;
        }
      }
      int fixedLength = LENGTHS[opcode];
      at = fixedLength != 0 ? at + fixedLength : skipVariableLength(opcode, at, start);
    }
    return features;
  }

  private boolean isRecursive(String key) {
    List<String> reached = new ArrayList<>(List.of(key));
    for (int next = 0; next < reached.size(); next++) {
      for (String callee : ownCalleesOf(reached.get(next))) {
        if (callee.equals(key)) {
          return true;
        }
        if (!reached.contains(callee)) {
          reached.add(callee);
        }
      }
    }
    return false;
  }

  /** Returns the keys of the methods that one method calls in its own class. */
  private List<String> ownCalleesOf(String key) {
    List<String> callees = new ArrayList<>();
    int code = codeByKey().getOrDefault(key, 0);
    int start = code + 8;
    int end = code == 0 ? 0 : start + reader.readInt(code + 4);
    for (int at = start; at < end; ) {
      int opcode = bytes[at] & 0xFF;
      if (opcode >= Opcodes.INVOKEVIRTUAL && opcode <= Opcodes.INVOKESTATIC) {
        int callee = reader.getItem(u2(at + 1));
        int name = reader.getItem(u2(callee + 2));
        if (reader.readClass(callee, buffer).equals(reader.getClassName())) {
          callees.add(text(name) + text(name + 2));
        }
      }
      at = LENGTHS[opcode] != 0 ? at + LENGTHS[opcode] : skipVariableLength(opcode, at, start);
    }
    return callees;
  }

  private Map<String, Integer> codeByKey() {
    if (codeByKey.isEmpty()) {
      int offset = methodTable() + 2;
      for (int left = u2(offset - 2); left > 0; left--) {
        codeByKey.put(text(offset + 2) + text(offset + 4), codeAttribute(offset));
        offset = skipMember(offset);
      }
    }
    return codeByKey;
  }

  private int skipVariableLength(int opcode, int at, int codeStart) {
    if (opcode == WIDE) {
      return at + ((bytes[at + 1] & 0xFF) == Opcodes.IINC ? 6 : 4);
    }
    int operands = at + 4 - ((at - codeStart) & 3);
    int next =
        opcode == Opcodes.TABLESWITCH
            ? operands + 12 + 4 * (reader.readInt(operands + 8) - reader.readInt(operands + 4) + 1)
            : operands + 8 + 8 * reader.readInt(operands + 4);
    if (next <= at) {
      throw new IllegalArgumentException("malformed switch instruction");
    }
    return next;
  }

  private int methodTable() {
    int interfaces = reader.header + 6;
    int fields = interfaces + 2 + 2 * u2(interfaces);
    int offset = fields + 2;
    for (int left = u2(fields); left > 0; left--) {
      offset = skipMember(offset);
    }
    return offset;
  }

  private int skipMember(int member) {
    int offset = member + 8;
    for (int left = u2(member + 6); left > 0; left--) {
      offset += 6 + reader.readInt(offset + 2);
    }
    return offset;
  }

  /** Returns where the content of the method's {@code Code} attribute starts, or 0. */
  private int codeAttribute(int method) {
    int offset = method + 8;
    for (int left = u2(method + 6); left > 0; left--) {
      if (spells(textAt(offset), "Code")) {
        return offset + 6;
      }
      offset += 6 + reader.readInt(offset + 2);
    }
    return 0;
  }

  /** Returns where the text constant starts whose index is at {@code offset}. */
  private int textAt(int offset) {
    return reader.getItem(u2(offset));
  }

  /** Decodes nothing, so the JIT has no decoder to compile into each caller. */
  private boolean spells(int text, String ascii) {
    boolean same = u2(text) == ascii.length();
    for (int index = 0; same && index < ascii.length(); index++) {
      same = bytes[text + 2 + index] == ascii.charAt(index);
    }
    return same;
  }

  private String text(int offset) {
    return reader.readUTF8(offset, buffer);
  }

  private int u2(int offset) {
    return (bytes[offset] & 0xFF) << 8 | (bytes[offset + 1] & 0xFF);
  }

  private static byte[] digits(String text) {
    byte[] values = new byte[text.length()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (byte) (text.charAt(i) - '0');
    }
    return values;
  }
}
