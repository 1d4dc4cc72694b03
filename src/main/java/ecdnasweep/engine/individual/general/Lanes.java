package ecdnasweep.engine.individual.general;

/**
 * How a cell of any types is one long, its code. Each type has a lane of bits for its copies, so
 * one addition changes them all. Up to three types have 20 bits each, from bits 0, 20 and 40. With
 * more, those are halved, and types 3 to 5 take the upper halves. A lane's top bit stays clear.
 *
 * <p>An empty slot is 0. The rare cell that does not fit is {@link #WIDE}; see {@link LaneCells}.
 */
record Lanes(int types) {
  static final Lanes THREE = new Lanes(3);
  static final Lanes SIX = new Lanes(6);

  static final long LIVE = 1L << 63;
  static final long WIDE = 1L << 62;

  /** A bit that no code has. */
  static final long NO_CELL = 1L << 61;

  /** Times this, a code's high bits are a hash (Knuth's multiplicative method). */
  static final long SCATTER = 0x9E3779B97F4A7C15L;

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

  /** The number of lanes, of which the last may be unused. */
  int count() {
    return areHalved() ? 6 : 3;
  }

  private int bits() {
    return areHalved() ? HALF : FIELD;
  }

  /**
   * The most copies of a type that are packed. Twice as many fit a lane, and their total a field.
   */
  int most() {
    return areHalved() ? (1 << (HALF - 1)) - 1 : (1 << (FIELD - 2)) - 1;
  }

  /** What one copy of a type adds to a code. */
  static long one(int type) {
    return 1L << shift(type);
  }

  /** One copy of each type in this set. */
  static long ones(int types) {
    return (types & 1) * one(0)
        + (types >> 1 & 1) * one(1)
        + (types >> 2 & 1) * one(2)
        + (types >> 3 & 1) * one(3)
        + (types >> 4 & 1) * one(4)
        + (types >> 5 & 1) * one(5);
  }

  static int shift(int type) {
    // Without a branch: the last term is 0 below type 3.
    return FIELD * type - (((2 - type) >> 31) & (3 * FIELD - HALF));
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

  /**
   * A type's lanes of two words side by side, where each holds ten bits. All types' results come
   * from the same two words of fields, which the compiler works out once.
   */
  int paired(long upper, long lower, int type) {
    long fields =
        (areHalved() ? fields(upper, type / 3) : upper) << HALF | SIX.fields(lower, type / 3);
    return (int) (fields >>> (type % 3 * FIELD)) & ((1 << FIELD) - 1);
  }

  /** The sum of a word's fields, which the product gathers in its top bits. */
  static int sumOfFields(long fields) {
    return (int) ((fields * (EACH_FIELD << (Long.SIZE - 3 * FIELD))) >>> (Long.SIZE - FIELD));
  }

  int total(long code) {
    return sumOfFields(areHalved() ? fields(code, 0) + fields(code, 1) : code);
  }

  /** See {@link Types}. The sum carries into the top bit of each lane that has copies. */
  int classOf(long code) {
    int top = 1 << (bits() - 1);
    long held = (code + each(top - 1)) & each(top);
    return (int) ((held * (areHalved() ? GATHER_SIX : GATHER_THREE)) >>> 58);
  }
}
