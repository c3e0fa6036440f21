package org.betasheet.formula;

import org.jspecify.annotations.Nullable;

/**
 * One step of an expression graph. Operands are the positions of earlier nodes; an unused one
 * repeats the first.
 *
 * @param first for a variable, its index
 * @param constant the value of a constant, else 0
 */
public record Node(Operation operation, int first, int second, int third, double constant) {
  @Override
  public int hashCode() {
    // Spelled out: the generated methods are slow until compiled, and building a graph is all
    // hashing.
    return (((operation.hashCode() * 31 + first) * 8191 + second) * 31 + third) * 31
        + Double.hashCode(constant);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Node node
        && operation == node.operation
        && first == node.first
        && second == node.second
        && third == node.third
        && Double.compare(constant, node.constant) == 0;
  }
}
