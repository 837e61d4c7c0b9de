package io.queuelock.agent.internal.rewrite;

import org.objectweb.asm.tree.MethodNode;

/** One method must stay as it is; the rest of its class can still be rewritten. */
final class MethodNotRewritable extends RuntimeException {
  private static final long serialVersionUID = 1;

  final String key;
  final String reason;

  MethodNotRewritable(String key, String reason) {
    super(key + ": " + reason, null, false, false);
    this.key = key;
    this.reason = reason;
  }

  MethodNotRewritable(MethodNode method, String reason) {
    this(method.name + method.desc, reason);
  }
}
