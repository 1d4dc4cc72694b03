package ecdnasweep.inference;

/** A direction in the plane of yellow and red copies, along which cells are compared. */
enum Projection {
  COPIES(1, 1),
  YELLOW(1, 0),
  RED(0, 1),
  DIFFERENCE(1, -1);

  private final int yellow;
  private final int red;

  Projection(int yellow, int red) {
    this.yellow = yellow;
    this.red = red;
  }

  int of(Sample sample, int cell) {
    return yellow * sample.yellow(cell) + red * sample.red(cell);
  }

  double length() {
    return Math.sqrt(yellow * yellow + red * red);
  }
}
