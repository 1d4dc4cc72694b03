package ecdnasweep.inference.method;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The first so many monomials of some variables, by degree; within a degree, pure powers first. */
final class Polynomial {
  private static final int HIGHEST_DEGREE = 4;

  /** An earlier term times a variable, which is no lower than any of that term's. */
  private record Term(int parent, int variable, boolean pure) {}

  private final Term[] terms;
  private final double[] centre;
  private final double[] scale;

  /** Each variable is standardised over these points, which keeps the terms of one size. */
  Polynomial(double[][] points, int mostTerms) {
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

  int size() {
    return terms.length;
  }

  double[] at(double[] point) {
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
