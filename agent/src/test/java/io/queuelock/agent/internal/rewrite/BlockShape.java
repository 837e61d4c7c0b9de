package io.queuelock.agent.internal.rewrite;

import org.objectweb.asm.Opcodes;

/** Blocks laid out in the manner of compilers other than today's javac. Each locks {@code a}. */
enum BlockShape implements Opcodes {
  /** The exception stays on the stack, in a handler that covers itself. */
  ECJ(V1_8) {
    @Override
    void write(Assembler code) {
      code.catchAny("body", "done", "handler").catchAny("handler", "rethrow", "handler");
      code.enter(A).at("body").work().exit(A).at("done").op(RETURN);
      code.at("handler").exit(A).at("rethrow").op(ATHROW);
    }
  },
  /** The range starts after a store, and leaves out both exits. */
  KOTLIN(V17) {
    @Override
    void write(Assembler code) {
      code.catchAny("body", "done", "handler").catchAny("handler", "stored", "handler");
      code.enter(A).op(ICONST_0).local(ISTORE, 2).at("body").op(ACONST_NULL).local(ASTORE, 2);
      code.work().at("done").exit(A).op(RETURN);
      code.at("handler").local(ASTORE, 3).at("stored").exit(A).local(ALOAD, 3).op(ATHROW);
    }
  },
  /** The range goes on past the exit. */
  GROOVY(V1_5) {
    @Override
    void write(Assembler code) {
      code.catchAny("body", "handler", "handler");
      code.enter(A).at("body").op(NOP).work().exit(A).op(RETURN);
      code.at("handler").exit(A).op(ATHROW);
    }
  },
  /** Entering is an expression, whose nil is dropped before the range starts. */
  CLOJURE(V1_8) {
    @Override
    void write(Assembler code) {
      code.catchAny("body", "done", "handler");
      code.enter(A).op(ACONST_NULL, POP).at("body").work().at("done").exit(A).op(RETURN);
      code.at("handler").local(ASTORE, 2).exit(A).local(ALOAD, 2).op(ATHROW);
    }
  },
  /** A subroutine releases the monitor. */
  JSR_RET(V1_1) {
    @Override
    void write(Assembler code) {
      code.catchAny("body", "done", "handler");
      code.enter(A).at("body").work().jump(JSR, "release").at("done").op(RETURN);
      code.at("handler").exit(A).op(ATHROW);
      code.at("release").local(ASTORE, 2).exit(A).local(RET, 2);
    }
  },
  /** An early return from a block on {@code b} releases both monitors outside every range. */
  SCALA_NESTED(V1_8) {
    @Override
    void write(Assembler code) {
      code.catchAny("inner", "done", "innerHandler").catchAny("outer", "cleanUp", "handler");
      code.enter(A).at("outer").enter(B).at("inner").work().at("done").jump(GOTO, "cleanUp");
      code.at("innerHandler").exit(B).op(ATHROW);
      code.at("cleanUp").exit(B).exit(A).op(RETURN);
      code.at("handler").exit(A).op(ATHROW);
    }
  };

  private static final int A = Assembler.A;
  private static final int B = Assembler.B;

  private final int version;

  BlockShape(int version) {
    this.version = version;
  }

  abstract void write(Assembler code);

  /** Returns a class named like the constant, whose method has the given extra flags. */
  byte[] bytes(int flags) {
    Assembler code = new Assembler(name(), version, flags);
    write(code);
    return code.bytes();
  }
}
