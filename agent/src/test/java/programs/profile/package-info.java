/** Programs whose waits are known, to hold against what a recording says of them. */
package programs.profile;
