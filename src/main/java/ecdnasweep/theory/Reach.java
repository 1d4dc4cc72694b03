package ecdnasweep.theory;

import static ecdnasweep.model.Subpopulation.FREE;
import static ecdnasweep.model.Subpopulation.MIX;
import static ecdnasweep.model.Subpopulation.RED;
import static ecdnasweep.model.Subpopulation.YELLOW;

import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Start;
import ecdnasweep.model.Subpopulation;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The classes of positive cells that a point can ever hold. The rates of the others are idle. */
record Reach(Set<Subpopulation> classes) {

  static Reach of(Point point) {
    Set<Subpopulation> classes = EnumSet.noneOf(Subpopulation.class);
    for (Start.Group group : point.start().groups()) {
      classes.add(Subpopulation.of(group.yellow(), group.red()));
    }
    classes.remove(FREE);
    for (Rates rates : ratesOf(point)) {
      if (classes.contains(MIX)
          || (classes.contains(YELLOW) && rates.pY() > 0)
          || (classes.contains(RED) && rates.pR() > 0)) {
        return new Reach(EnumSet.of(YELLOW, RED, MIX));
      }
    }
    return new Reach(classes);
  }

  /** The most copies in a starting cell. */
  static int mostCopies(Start start) {
    return start.groups().stream().mapToInt(group -> group.yellow() + group.red()).max().orElse(0);
  }

  /** The rates of each phase, in order. */
  static List<Rates> ratesOf(Point point) {
    return Stream.concat(Stream.of(point.rates()), point.phases().stream().map(Phase::rates))
        .toList();
  }

  boolean allows(Subpopulation subpopulation) {
    return switch (subpopulation) {
      case FREE, ALL -> true;
      case POSITIVE -> !classes.isEmpty();
      default -> classes.contains(subpopulation);
    };
  }
}
