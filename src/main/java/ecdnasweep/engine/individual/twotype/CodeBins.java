package ecdnasweep.engine.individual.twotype;

/** Numbers for the copy counts that most cells have, found from a cell's code in one product. */
enum CodeBins {
  ONE_TYPE(2048, 1, 1 << PackedCells.RED_SHIFT, 4),
  TWO_TYPES(128, 128, CodeBins.TWO_TYPE_MULTIPLIER, 1);

  static final int TWO_TYPE_MULTIPLIER = (1 << PackedCells.RED_SHIFT) + 128;

  final int yellows;
  final int count;

  /** The bits of a code that has no bin. */
  final int outside;

  /** See {@link #of}. */
  final int multiplier;

  /** Counters for each bin, used in turn, so that a run of like cells does not wait on one. */
  final int lanes;

  CodeBins(int yellows, int reds, int multiplier, int lanes) {
    this.lanes = lanes;
    this.yellows = yellows;
    count = yellows * reds;
    outside = ~(PackedCells.LIVE | (yellows - 1) | ((reds - 1) << PackedCells.RED_SHIFT));
    this.multiplier = multiplier;
  }

  /** For a code that has a bin, yellow + yellows * red. For any code, below 2^16. */
  static int of(int code, int multiplier) {
    return (code * multiplier) >>> PackedCells.RED_SHIFT;
  }

  int yellow(int bin) {
    return bin % yellows;
  }

  int red(int bin) {
    return bin / yellows;
  }
}
