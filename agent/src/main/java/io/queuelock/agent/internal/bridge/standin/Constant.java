package io.queuelock.agent.internal.bridge.standin;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Becomes {@code jdk.internal.vm.annotation.Stable}: the JIT trusts an element once it is set. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Constant {}
