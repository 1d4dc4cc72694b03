package ecdnasweep.theory;

import static ecdnasweep.theory.TwoTypeSubpopulation.FREE;
import static ecdnasweep.theory.TwoTypeSubpopulation.MIX;
import static ecdnasweep.theory.TwoTypeSubpopulation.RED;
import static ecdnasweep.theory.TwoTypeSubpopulation.YELLOW;

import ecdnasweep.model.Point;
import ecdnasweep.model.Start;
import ecdnasweep.model.TwoTypeRates;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The classes of positive cells that a point can ever hold. The rates of the others are idle. */
record Reach(Set<TwoTypeSubpopulation> classes) {

  static Reach of(Point point) {
    Set<TwoTypeSubpopulation> classes = EnumSet.noneOf(TwoTypeSubpopulation.class);
    for (Start.Group group : point.start().groups()) {
      classes.add(TwoTypeSubpopulation.of(group.state().copies(0), group.state().copies(1)));
    }
    classes.remove(FREE);
    for (TwoTypeRates rates : ratesOf(point)) {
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
    return start.groups().stream()
        .mapToInt(group -> group.state().copies(0) + group.state().copies(1))
        .max()
        .orElse(0);
  }

  /** The rates of each phase, in order. */
  static List<TwoTypeRates> ratesOf(Point point) {
    return Stream.concat(
            Stream.of(TwoTypeRates.of(point.firstPhase())),
            point.laterPhases().stream().map(TwoTypeRates::of))
        .toList();
  }

  boolean allows(TwoTypeSubpopulation subpopulation) {
    return switch (subpopulation) {
      case FREE, ALL -> true;
      case POSITIVE -> !classes.isEmpty();
      default -> classes.contains(subpopulation);
    };
  }
}
