/** Programs that put real jars, other compilers' output and generated classes through the agent. */
package programs.jars;
