package ecdnasweep.inference.method;

import ecdnasweep.design.Prior;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.util.FastMath;

/**
 * The first so many monomials of some parameters, by degree; within a degree, pure powers first.
 * Each parameter is on the scale of its prior.
 */
final class Polynomial {
  private static final int HIGHEST_DEGREE = 4;

  /** An earlier term times a variable, which is no lower than any of that term's. */
  private record Term(int parent, int variable, boolean pure) {}

  private final Prior[] variables;
  private final Term[] terms;
  private final double[] centre;
  private final double[] scale;

  /** Each variable is standardised over these shares, which keeps the terms of one size. */
  Polynomial(List<Prior> variables, double[][] shares, int mostTerms) {
    this.variables = variables.toArray(Prior[]::new);
    double[][] points = Algebra.map(shares, this::coordinates);
    centre = Algebra.mean(points);
    double[][] scatter = Algebra.scatter(points, centre);
    scale = Algebra.vector(centre.length, i -> 1 / Math.sqrt(scatter[i][i] + 1e-18));
    List<Term> all = new ArrayList<>(List.of(new Term(-1, 0, true)));
    for (int degree = 1, from = 0; degree <= HIGHEST_DEGREE && all.size() < mostTerms; degree++) {
      List<Term> next = new ArrayList<>();
      for (; from < all.size(); from++) {
        Term parent = all.get(from);
        for (int variable = parent.variable(); variable < centre.length; variable++) {
          boolean pure = degree == 1 || (parent.pure() && variable == parent.variable());
          next.add(new Term(from, variable, pure));
        }
      }
      next.sort(Comparator.comparing(term -> !term.pure()));
      all.addAll(next);
    }
    terms = all.stream().limit(Math.max(1, mostTerms)).toArray(Term[]::new);
  }

  /** The terms of a whole quadratic. */
  static int quadratic(int variables) {
    return (variables + 1) * (variables + 2) / 2;
  }

  private double[] coordinates(double[] shares) {
    double[] coordinates = Arrays.copyOf(shares, variables.length);
    for (int i = 0; i < variables.length; i++) {
      if (!variables[i].flat() || variables[i].whole()) {
        double value = variables[i].quantile(shares[i]);
        coordinates[i] = variables[i].log() ? FastMath.log(value == 0 ? 0.5 : value) : value;
      }
    }
    return coordinates;
  }

  double[] at(double[] shares) {
    double[] point = coordinates(shares);
    double[] values = new double[terms.length];
    values[0] = 1;
    for (int i = 1; i < values.length; i++) {
      int variable = terms[i].variable();
      values[i] =
          values[terms[i].parent()] * (point[variable] - centre[variable]) * scale[variable];
    }
    return values;
  }
}
