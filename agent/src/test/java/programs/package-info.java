/**
 * Ordinary programs that the integration tests run in child JVMs. They use only the JDK, and stand
 * outside {@code io.queuelock} because the agent leaves its own packages alone.
 */
package programs;
