package ecdnasweep.theory.equation;

import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.theory.equation.DivisionOperator.Rule;
import ecdnasweep.theory.numerics.Band;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The two types that the rows and columns of a {@link CopyTable} count. The paper calls them yellow
 * and red. No other type may occur.
 *
 * @param types how many the job has
 * @param red {@link #NONE} where it has one
 */
record TypePair(int types, int yellow, int red) {
  private static final int NONE = -1;

  static TypePair of(Point point) {
    int types = point.types().count();
    int[] occurring = ReachableClasses.of(point).types();
    if (occurring.length > 2) {
      throw new Unsolvable(Omission.TOO_MANY_TYPES);
    }
    int[] pair =
        IntStream.concat(Arrays.stream(occurring), IntStream.range(0, types))
            .distinct()
            .limit(2)
            .sorted()
            .toArray();
    return new TypePair(types, pair[0], types > 1 ? pair[1] : NONE);
  }

  Band yellowIn(StartGroup group) {
    return group.copies().get(yellow);
  }

  Band redIn(StartGroup group) {
    return red == NONE ? Band.of(0, 1.0) : group.copies().get(red);
  }

  int cellClass(int yellowCopies, int redCopies) {
    return (yellowCopies > 0 ? 1 << yellow : 0) | (redCopies > 0 ? 1 << red : 0);
  }

  /** As {@link Rates} takes them. */
  int[] copies(int yellowCopies, int redCopies) {
    int[] copies = new int[types];
    copies[yellow] = yellowCopies;
    if (red != NONE) {
      copies[red] = redCopies;
    }
    return copies;
  }

  double[] byType(double ofYellow, double ofRed) {
    return IntStream.range(0, types)
        .mapToDouble(type -> type == yellow ? ofYellow : type == red ? ofRed : 0)
        .toArray();
  }

  Rule yellowRule(Rates rates) {
    return Rule.of(rates, yellow, red == NONE ? yellow : red);
  }

  Rule redRule(Rates rates) {
    return red == NONE ? Rule.ABSENT : Rule.of(rates, red, yellow);
  }
}
