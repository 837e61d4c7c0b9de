/** Services whose locks are switched while they run. */
package programs.control;
