package io.queuelock.agent.internal.rewrite;

import io.queuelock.common.internal.recording.CodeNames;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Rewrites the blocks in the wrappers that {@code Collections.synchronizedMap} and its kin return.
 * It stays registered, so that it survives another agent's retransformation of them.
 */
public final class CollectionsTransformer implements ClassFileTransformer {
  private final RewriteScope blocksOnly = new RewriteScope(name -> true, true, false, false);
  private final Set<Class<?>> wrappers;
  private final SkipWarnings warnings;

  private CollectionsTransformer(Set<Class<?>> wrappers, SkipWarnings warnings) {
    this.wrappers = wrappers;
    this.warnings = warnings;
  }

  /** Follows {@link LockTransformer#warmUp}. */
  public static void install(Instrumentation instrumentation, Logger log) {
    Set<Class<?>> wrappers = new HashSet<>();
    for (Class<?> nested : Collections.class.getDeclaredClasses()) {
      if (nested.getName().startsWith(CodeNames.SYNCHRONIZED_COLLECTION)) {
        wrappers.add(nested);
      }
    }
    CollectionsTransformer transformer =
        new CollectionsTransformer(wrappers, new SkipWarnings(log));
    instrumentation.addTransformer(transformer, true);
    try {
      instrumentation.retransformClasses(wrappers.toArray(new Class<?>[0]));
    } catch (UnmodifiableClassException | RuntimeException | LinkageError refused) {
      instrumentation.removeTransformer(transformer);
      log.warn(
          "Could not patch the JDK for its synchronized collections ({}). Leave jdk-collections out of rewrite.",
          refused.toString());
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (redefined == null || !wrappers.contains(redefined)) {
      return null;
    }
    try {
      return new ClassRewriter(bytes, blocksOnly, Set.of()).rewrite().bytes;
    } catch (RuntimeException failure) {
      warnings.classSkipped(redefined.getName(), failure);
      return null;
    }
  }
}
