package ecdnasweep.cost;

import ecdnasweep.model.Start;

/**
 * A start in brief: its cells in each class.
 *
 * @param copies the mean of y + r over the positive cells; at least 1
 */
record StartSummary(double free, double yellow, double red, double mix, int copies) {

  static StartSummary of(Start start) {
    double free = 0;
    double yellow = 0;
    double red = 0;
    double mix = 0;
    double copies = 0;
    for (Start.Group group : start.groups()) {
      copies += (double) group.cells() * (group.state().copies(0) + group.state().copies(1));
      if (group.state().copies(0) > 0 && group.state().copies(1) > 0) {
        mix += group.cells();
      } else if (group.state().copies(0) > 0) {
        yellow += group.cells();
      } else if (group.state().copies(1) > 0) {
        red += group.cells();
      } else {
        free += group.cells();
      }
    }
    double positive = yellow + red + mix;
    return new StartSummary(
        free, yellow, red, mix, positive == 0 ? 1 : (int) Math.round(copies / positive));
  }

  double positive() {
    return yellow + red + mix;
  }

  double cells() {
    return free + positive();
  }
}
