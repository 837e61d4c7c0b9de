package io.queuelock.agent.internal.rewrite;

import io.queuelock.agent.internal.rewrite.ScannedMethod.MethodPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/** Plans the rewriting of one class, and retries without each method that cannot take it. */
final class ClassRewriter {
  /** HotSpot's {@code HugeMethodLimit}: a method with more bytes of code stays interpreted. */
  private static final int COMPILE_LIMIT = 8000;

  /** The new class file, or null for no change, with what was done and what was left alone. */
  static final class Result {
    byte @Nullable [] bytes;
    int monitorSites;
    int lockSites;
    boolean isWrapper;
    final Set<String> desynchronized = new HashSet<>();
    final Map<String, String> sites = new HashMap<>();
    final List<MethodNotRewritable> leftAlone = new ArrayList<>();
  }

  private final ClassReader reader;
  private final RewriteScope scope;
  private final @Nullable Set<String> loadedWithoutFlag;
  private final Map<String, MethodPlan> plans = new HashMap<>();

  /**
   * {@code loadedWithoutFlag} is null for a class's first definition. For a redefinition it holds
   * the methods that lost their flag then: exactly those must lose it now, whatever the bytes say.
   */
  ClassRewriter(byte[] bytes, RewriteScope scope, @Nullable Set<String> loadedWithoutFlag) {
    this.reader = OpenedClassReader.of(bytes, true);
    this.scope = scope;
    this.loadedWithoutFlag = loadedWithoutFlag;
    Set<String> required = loadedWithoutFlag == null ? Set.of() : loadedWithoutFlag;
    for (ScannedMethod method : new ClassScanner(reader, bytes).methods(required).values()) {
      plan(method);
    }
  }

  /** Tells whether one of these methods is synchronized in a class file. */
  static boolean hasFlag(byte[] bytes, Set<String> keys) {
    for (ScannedMethod method :
        new ClassScanner(OpenedClassReader.of(bytes, true), bytes).methods(keys).values()) {
      if (keys.contains(method.key()) && method.has(ScannedMethod.SYNCHRONIZED)) {
        return true;
      }
    }
    return false;
  }

  private void plan(ScannedMethod method) {
    boolean fresh = !method.has(ScannedMethod.CALLS_HOOKS);
    boolean dropsFlag =
        loadedWithoutFlag == null
            ? fresh && scope.synchronizedMethods() && method.has(ScannedMethod.SYNCHRONIZED)
            : loadedWithoutFlag.contains(method.key());
    boolean addsBlock = dropsFlag && !method.has(ScannedMethod.CALLS_ALIAS);
    boolean addsHooks =
        fresh
            && (addsBlock
                || (scope.monitors() && method.has(ScannedMethod.HAS_BLOCK))
                || (scope.waits() && method.has(ScannedMethod.WAITS))
                || (scope.locks()
                    && method.has(ScannedMethod.MAY_CREATE_LOCK | ScannedMethod.MAY_UNLOCK)));
    if (addsHooks || addsBlock || (dropsFlag && method.has(ScannedMethod.SYNCHRONIZED))) {
      plans.put(method.key(), new MethodPlan(method, dropsFlag, addsBlock, addsHooks));
    }
  }

  Result rewrite() {
    Result result = new Result();
    while (!plans.isEmpty()) {
      try {
        attempt(result);
        break;
      } catch (MethodNotRewritable failure) {
        MethodPlan plan = plans.get(failure.key);
        if (plan == null || !plan.addsHooks()) {
          throw failure;
        }
        withdrawHooks(plan);
        result.leftAlone.add(failure);
      }
    }
    return result;
  }

  /** Does only what a redefinition cannot go without. Returns null if the bytes already do it. */
  byte @Nullable [] keepMonitorsOnly() {
    for (MethodPlan plan : new ArrayList<>(plans.values())) {
      withdrawHooks(plan);
    }
    return rewrite().bytes;
  }

  private void withdrawHooks(MethodPlan plan) {
    if (loadedWithoutFlag != null && plan.dropsFlag()) {
      plans.put(plan.method().key(), plan.withoutHooks());
    } else {
      plans.remove(plan.method().key());
    }
  }

  private void attempt(Result result) {
    RewritePass pass = new RewritePass(reader, scope, plans);
    byte[] bytes = pass.run();
    if (bytes != null && bytes.length > COMPILE_LIMIT) {
      requireStillCompilable(bytes);
    }
    result.bytes = bytes;
    result.sites.putAll(pass.siteNames);
    result.monitorSites = pass.monitorSites;
    result.lockSites = pass.lockSites;
    result.isWrapper = pass.wrappers.isWrapper();
    for (MethodPlan plan : plans.values()) {
      if (plan.dropsFlag()) {
        result.desynchronized.add(plan.method().key());
      }
    }
  }

  private void requireStillCompilable(byte[] bytes) {
    ClassScanner scanner = new ClassScanner(OpenedClassReader.of(bytes, true), bytes);
    for (ScannedMethod rewritten : scanner.methods(plans.keySet()).values()) {
      MethodPlan plan = plans.get(rewritten.key());
      if (plan != null
          && plan.addsHooks()
          && plan.method().codeLength() <= COMPILE_LIMIT
          && rewritten.codeLength() > COMPILE_LIMIT) {
        throw new MethodNotRewritable(
            rewritten.key(),
            "it would pass 8000 bytes of code, and HotSpot would stop compiling it");
      }
    }
  }
}
