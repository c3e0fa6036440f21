package org.betasheet.method.form;

import java.util.List;

/**
 * What a search found.
 *
 * @param points at least one, nearest first
 */
public record DesignPoints(
    boolean originFails, List<DesignPoint> points, long evaluations, List<String> warnings) {
  public DesignPoint nearest() {
    return points.get(0);
  }
}
