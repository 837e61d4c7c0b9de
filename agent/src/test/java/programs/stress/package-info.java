/**
 * The jcstress tests, which JcstressIT runs. Each result is a label and a verdict. A fork costs
 * more than thousands of samples, so successive samples take the labels in turn.
 */
package programs.stress;
