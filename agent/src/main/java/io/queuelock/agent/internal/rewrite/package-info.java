/**
 * Rewrites classes as they load, so that their monitors and locks call the hooks.
 *
 * <p>This code runs inside class loading, for every class of the application. It therefore loads no
 * application class, computes no frames, and uses no lambda, stream or regular expression. It never
 * adds a field, a method or an interface.
 */
@NullMarked
package io.queuelock.agent.internal.rewrite;

import org.jspecify.annotations.NullMarked;
