/** Programs whose contention is known, for holding the report against. */
package programs.incidents;
