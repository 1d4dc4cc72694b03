package ecdnasweep.engine.individual;

/**
 * How a cell of any types is one long, its code. Each type has a lane of bits for its copies, so
 * one addition changes them all. Up to three types have 20 bits each, from bits 0, 20 and 40. With
 * more, those are halved, and types 3 to 5 take the upper halves. A lane's top bit stays clear.
 *
 * <p>An empty slot is 0. The rare cell that does not fit is {@link #WIDE}; see {@link LaneCells}.
 */
record Lanes(int types) {
  static final long LIVE = 1L << 63;
  static final long WIDE = 1L << 62;

  /** A word has three fields of so many bits. */
  static final int FIELD = 20;

  /** Times this, a number stands in each field. */
  static final long EACH_FIELD = 1 + (1L << FIELD) + (1L << (2 * FIELD));

  private static final int HALF = FIELD / 2;
  private static final long LOWER_HALVES = ((1 << HALF) - 1) * EACH_FIELD;

  /** These bring the top bit of type i's lane to bit 58 + i. No two partial products collide. */
  private static final long GATHER_THREE = 1L << 39 | 1L << 20 | 1L << 1;

  private static final long GATHER_SIX =
      1L << 49 | 1L << 30 | 1L << 11 | 1L << 42 | 1L << 23 | 1L << 4;

  boolean areHalved() {
    return types > 3;
  }

  private int bits() {
    return areHalved() ? HALF : FIELD;
  }

  /** The most copies of a type that are packed. Their total fits a field. */
  int most() {
    return areHalved() ? (1 << (HALF - 1)) - 1 : (1 << (FIELD - 2)) - 1;
  }

  static int shift(int type) {
    return type < 3 ? FIELD * type : FIELD * (type - 3) + HALF;
  }

  /** The same number in every lane. */
  long each(int number) {
    return number * (areHalved() ? EACH_FIELD + (EACH_FIELD << HALF) : EACH_FIELD);
  }

  int copies(long code, int type) {
    return (int) (code >>> shift(type)) & ((1 << bits()) - 1);
  }

  /** The copies of types 0 to 2, or of 3 to 5, each in a whole field. */
  long fields(long code, int half) {
    return areHalved() ? (code >>> (half * HALF)) & LOWER_HALVES : code & ~(LIVE | WIDE);
  }

  /** The product adds up the fields in the last one. */
  int total(long code) {
    long fields = areHalved() ? fields(code, 0) + fields(code, 1) : code;
    return (int) ((fields * EACH_FIELD) >>> (2 * FIELD)) & ((1 << FIELD) - 1);
  }

  /** See {@link Types}. The sum carries into the top bit of each lane that has copies. */
  int classOf(long code) {
    int top = 1 << (bits() - 1);
    long held = (code + each(top - 1)) & each(top);
    return (int) ((held * (areHalved() ? GATHER_SIX : GATHER_THREE)) >>> 58);
  }
}
