package io.queuelock.agent.internal.rewrite;

import io.queuelock.jfr.internal.measure.Wrappers;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Set;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Rewrites the monitors and locks of application classes. Register it as able to retransform, after
 * {@link #warmUp}.
 */
public final class LockTransformer implements ClassFileTransformer {
  private final RewriteScope scope;
  private final RewrittenClasses rewritten;
  private final Wrappers wrappers;
  private final Logger log;
  private final SkipWarnings warnings;
  private final RewriteCounts counts;

  public LockTransformer(
      RewriteScope scope,
      RewrittenClasses rewritten,
      Wrappers wrappers,
      RewriteCounts counts,
      Logger log) {
    this.counts = counts;
    this.wrappers = wrappers;
    this.scope = scope;
    this.rewritten = rewritten;
    this.log = log;
    warnings = new SkipWarnings(log);
  }

  /**
   * Rewrites a sample, so that the classes needed for rewriting are not first loaded in the middle
   * of loading another. Leaves the counters and the registry as they are.
   *
   * @throws IllegalStateException if the sample cannot be rewritten
   */
  public void warmUp() {
    WarmUpSample.loadRemainingClasses();
    boolean unused = scope.classes().test(WarmUpSample.NAME);
    RewriteScope everything = new RewriteScope(new WarmUpSample(), true, true, true);
    LockTransformer rehearsal =
        new LockTransformer(everything, new RewrittenClasses(), wrappers, new RewriteCounts(), log);
    ClassLoader loader = ClassLoader.getSystemClassLoader();
    if (rehearsal.transform(null, loader, WarmUpSample.NAME, null, null, WarmUpSample.bytes())
        == null) {
      throw new IllegalStateException("queuelock could not rewrite its own sample class");
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable Module module,
      @Nullable ClassLoader loader,
      @Nullable String internalName,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    // These tests come first and need no further class: the one being loaded may be the JDK's.
    if (loader == null
        || ProtectedClasses.isPlatform(loader)
        || ProtectedClasses.isJdkModule(module, domain)) {
      return null;
    }
    String name = internalName != null ? internalName : nameIn(bytes);
    if (name == null || ProtectedClasses.isProtectedName(name)) {
      return null;
    }
    String className = name.replace('/', '.');
    return redefined != null && redefined.getName().equals(className)
        ? redefine(loader, className, bytes)
        : define(loader, className, bytes);
  }

  /** A loader may define a class without naming it. The JVM reports bytes that have no name. */
  private static @Nullable String nameIn(byte[] bytes) {
    try {
      return OpenedClassReader.of(bytes, true).getClassName();
    } catch (RuntimeException malformed) {
      return null;
    }
  }

  private byte @Nullable [] define(ClassLoader loader, String className, byte[] bytes) {
    try {
      if (!scope.classes().test(className)) {
        return null;
      }
      ClassRewriter.Result result = rewrite(className, bytes, null);
      // Nothing that can fail may follow: the registry must describe the class as it is loaded.
      if (result.bytes != null) {
        rewritten.remember(loader, className, result.desynchronized, result.sites);
      }
      count(result);
      return result.bytes;
    } catch (RuntimeException | Error failure) {
      // The JVM would swallow it.
      counts.classesSkipped.incrementAndGet();
      warnings.classSkipped(className, failure);
      return null;
    }
  }

  private void count(ClassRewriter.Result result) {
    counts.monitorSites.addAndGet(result.monitorSites);
    counts.lockSites.addAndGet(result.lockSites);
  }

  private byte @Nullable [] redefine(ClassLoader loader, String className, byte[] bytes) {
    Set<String> withoutFlag = rewritten.of(loader, className);
    try {
      if (withoutFlag.isEmpty() && !scope.classes().test(className)) {
        return null;
      }
      ClassRewriter.Result result = rewrite(className, bytes, withoutFlag);
      if (!rewritten.knows(loader, className)) {
        count(result);
      }
      if (!result.sites.isEmpty()) {
        rewritten.remember(loader, className, withoutFlag, result.sites);
      }
      return result.bytes;
    } catch (RuntimeException | Error failure) {
      if (withoutFlag.isEmpty()) {
        warnings.classSkipped(className, failure);
        return null;
      }
      return keepMonitors(className, bytes, withoutFlag, failure);
    }
  }

  /**
   * Returning null is not safe here: bytes that lack both flag and block would be accepted, and run
   * without their monitor. As a last resort a truncated class file makes the JVM refuse the change.
   */
  private byte @Nullable [] keepMonitors(
      String className, byte[] bytes, Set<String> withoutFlag, Throwable cause) {
    try {
      byte[] plainBlocks = new ClassRewriter(bytes, scope, withoutFlag).keepMonitorsOnly();
      warnings.classSkipped(className, cause);
      return plainBlocks;
    } catch (RuntimeException | Error failure) {
      warnings.redefinitionRefused(className, failure);
      return new byte[] {(byte) 0xCA, (byte) 0xFE, (byte) 0xBA, (byte) 0xBE};
    }
  }

  private ClassRewriter.Result rewrite(
      String className, byte[] bytes, @Nullable Set<String> withoutFlag) {
    ClassRewriter.Result result = new ClassRewriter(bytes, scope, withoutFlag).rewrite();
    if (result.isWrapper) {
      wrappers.add(className);
    }
    for (MethodNotRewritable method : result.leftAlone) {
      warnings.methodSkipped(className, method);
    }
    return result;
  }
}
