package io.queuelock.agent.internal.rewrite;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Collects changes to a method's exception table, and applies them together. */
final class ExceptionTable {
  private final MethodNode method;
  private final List<TryCatchBlockNode> first = new ArrayList<>();
  private final List<TryCatchBlockNode> last = new ArrayList<>();

  /** For each entry, the start and end of each of its holes, in the order of the code. */
  private final IdentityHashMap<TryCatchBlockNode, List<LabelNode>> holes = new IdentityHashMap<>();

  ExceptionTable(MethodNode method) {
    this.method = method;
  }

  /** Adds a catch-any entry that takes precedence over the existing ones. */
  void catchFirst(LabelNode start, LabelNode end, LabelNode handler) {
    first.add(new TryCatchBlockNode(start, end, handler, null));
  }

  /** Adds a catch-any entry for what the existing ones let through. */
  void catchLast(LabelNode start, LabelNode end, LabelNode handler) {
    last.add(new TryCatchBlockNode(start, end, handler, null));
  }

  /** Takes a stretch out of an entry's range. Calls for one entry must follow the code's order. */
  void uncover(TryCatchBlockNode entry, LabelNode start, LabelNode end) {
    List<LabelNode> bounds = holes.get(entry);
    if (bounds == null) {
      bounds = new ArrayList<>();
      holes.put(entry, bounds);
    }
    bounds.add(start);
    bounds.add(end);
  }

  void apply() {
    List<TryCatchBlockNode> table = new ArrayList<>(first);
    for (TryCatchBlockNode entry : method.tryCatchBlocks) {
      List<LabelNode> bounds = holes.getOrDefault(entry, List.of());
      LabelNode start = entry.start;
      for (int i = 0; i < bounds.size(); i += 2) {
        addPiece(table, entry, start, bounds.get(i));
        start = bounds.get(i + 1);
      }
      addPiece(table, entry, start, entry.end);
    }
    table.addAll(last);
    method.tryCatchBlocks = table;
  }

  /** The JVM rejects an empty range, so a piece without an instruction is dropped. */
  private static void addPiece(
      List<TryCatchBlockNode> table, TryCatchBlockNode entry, LabelNode start, LabelNode end) {
    for (AbstractInsnNode node = start; node != end; node = node.getNext()) {
      if (node.getOpcode() >= 0) {
        TryCatchBlockNode piece = new TryCatchBlockNode(start, end, entry.handler, entry.type);
        piece.visibleTypeAnnotations = entry.visibleTypeAnnotations;
        piece.invisibleTypeAnnotations = entry.invisibleTypeAnnotations;
        table.add(piece);
        return;
      }
    }
  }
}
