/** Programs that put locks through errors and odd threads. Each exits with 1 if a check fails. */
package programs.faults;
