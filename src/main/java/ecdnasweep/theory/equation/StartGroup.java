package ecdnasweep.theory.equation;

import ecdnasweep.model.Point;
import ecdnasweep.model.Start;
import java.util.ArrayList;
import java.util.List;

/**
 * Expected cells at time 0, whose types are independent. The master equation is linear, so a start
 * that is drawn at random counts only by its mean.
 *
 * @param copies the law of each type
 */
record StartGroup(double cells, List<Band> copies) {

  /** In the order of the start's groups. Each counted cell has the same mean weight. */
  static List<StartGroup> of(Point point, Budget budget) {
    double weight = (double) point.startCells() / (double) point.start().cells();
    List<StartGroup> groups = new ArrayList<>();
    for (Start.Group group : point.start().groups()) {
      List<Band> copies = new ArrayList<>();
      for (int type = 0; type < point.types().count(); type++) {
        double mean = group.state().copies(type) / point.startDetection();
        copies.add(
            mean > 0 && point.startSd(type) > 0
                ? Band.roundedGamma(mean, point.startSd(type), budget)
                : Band.roundedAtRandom(mean));
      }
      groups.add(new StartGroup(weight * (double) group.cells(), copies));
    }
    return groups;
  }

  /** A type beyond the last has no copies. */
  Band copies(int type) {
    return type < copies.size() ? copies.get(type) : Band.of(0, 1.0);
  }

  double freeCells() {
    return copies.stream().mapToDouble(law -> law.chance(0)).reduce(cells, (a, b) -> a * b);
  }

  int mostCopies() {
    return copies.stream().mapToInt(Band::last).sum();
  }
}
