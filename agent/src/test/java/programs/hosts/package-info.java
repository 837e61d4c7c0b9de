/** Hosts and other agents for the agent to run in and beside. Each runs {@code Workload}. */
package programs.hosts;
