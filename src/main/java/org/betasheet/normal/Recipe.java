package org.betasheet.normal;

import java.util.ArrayList;
import java.util.List;

/**
 * One way to sample a box. All give the same mean; which scatters least depends on the box.
 *
 * @param noiseVariance columns of the loadings with a smaller variance are drawn first, as noise
 * @param strongestSiteFirst whether the steps are ordered by their sites and not, as by Genz and
 *     Bretz, by their probabilities; that finds the limits that bind in a corner of a singular box
 * @param feedback the share of the sites' curvature that steers the steps. With 0 each step is only
 *     shifted, as in Botev's tilting; with 1 the tails are too light for an honest error.
 */
record Recipe(double noiseVariance, boolean strongestSiteFirst, double feedback) {
  static final Recipe USUAL = new Recipe(2e-4, false, 0.5);

  /** The others that are worth a trial when the usual one is slow to converge. */
  static List<Recipe> alternatives(Loadings loadings) {
    List<Recipe> recipes = new ArrayList<>();
    int usualColumns = loadings.columnsAbove(USUAL.noiseVariance);
    int lastColumns = -1;
    for (double noise : new double[] {0, USUAL.noiseVariance, 5e-3, 5e-2}) {
      int columns = loadings.columnsAbove(noise);
      if (columns != lastColumns) {
        if (columns != usualColumns) {
          recipes.add(new Recipe(noise, false, USUAL.feedback));
        }
        recipes.add(new Recipe(noise, true, USUAL.feedback));
        recipes.add(new Recipe(noise, false, 0.1));
        recipes.add(new Recipe(noise, true, 0.1));
      }
      lastColumns = columns;
    }
    return recipes;
  }
}
