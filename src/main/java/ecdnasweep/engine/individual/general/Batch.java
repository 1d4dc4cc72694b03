package ecdnasweep.engine.individual.general;

import ecdnasweep.engine.individual.kernel.Attempts;
import ecdnasweep.engine.individual.lineage.Lineages;
import ecdnasweep.random.Streams;
import org.apache.commons.rng.UniformRandomProvider;

/** What the plain code of the {@link GeneralKernel} shares with its loops during a batch. */
final class Batch {
  /** The most that an attempt takes: see {@link LoopShape#words}. */
  private static final int MOST_WORDS = 15;

  // After the random words come the columns of AttemptLoop.lookAhead.
  /** The code that an outcome is for. It matches no cell if the tables could not decide. */
  static final int MOTHERS = MOST_WORDS * Attempts.COLUMN;

  /** What the slot holds afterwards. */
  static final int FIRSTS = MOTHERS + Attempts.COLUMN;

  /** The new cell, or 0 if the attempt fails. */
  static final int SECONDS = FIRSTS + Attempts.COLUMN;

  /** Not 0 where the outcome is not to be used. */
  static final int DOUBTS = SECONDS + Attempts.COLUMN;

  // Until the split is worked out, two columns hold what leads to it.
  static final int ENTRIES = FIRSTS;
  static final int DOUBLED = SECONDS;

  final LaneCells cells;
  final Lineages lineages = new Lineages();
  final EventWatch watch = new EventWatch();
  final BatchClock clock = new BatchClock();

  /** The attempts' random words, drawn ahead: a column of first words, one of second, and so on. */
  final long[] words = new long[DOUBTS + Attempts.COLUMN];

  /** For what the words leave open. */
  UniformRandomProvider random = Streams.of(0, new byte[0], 0).events();

  /** The slots that deaths have emptied. */
  final int[] gaps = new int[Attempts.MOST + 1];

  int gapCount;

  /** The rate at which a slot is tried. */
  double bound;

  double capacity;

  /**
   * The most that the capacity leaves of division rates during the batch. They are thinned twice:
   * with this factor, and then down to the one that holds at that moment.
   */
  double mostRoom;

  @SuppressWarnings("unused") // It keeps the compiler from dropping the reads of fetchCells.
  private long fetched;

  Batch(LaneCells cells) {
    this.cells = cells;
  }

  /** An attempt's first word is its slot, above the 32 bits of {@link Attempts#draw}. */
  void fill(UniformRandomProvider source, int attempts, int slots, int wordsEach) {
    random = source;
    int shift = Attempts.slotShift(slots);
    long reciprocal = Attempts.slotReciprocal(slots);
    for (int i = 0; i < attempts; i++) {
      long word = source.nextLong();
      words[i] = (((word >>> 33) * reciprocal) >>> shift) << Integer.SIZE | (word & 0xffffffffL);
    }
    for (int from = Attempts.COLUMN; from < wordsEach * Attempts.COLUMN; from += Attempts.COLUMN) {
      for (int i = from; i < from + attempts; i++) {
        words[i] = source.nextLong();
      }
    }
  }

  static int slot(long[] words, int attempt) {
    return (int) (words[attempt] >>> Integer.SIZE);
  }

  static int draw(long[] words, int attempt) {
    return (int) words[attempt];
  }

  static long word(long[] words, int column, int attempt) {
    return words[column * Attempts.COLUMN + attempt];
  }

  /** Reads the attempts' slots in one go, so that their waits for memory overlap. */
  void fetchCells(int attempts) {
    long[] codes = cells.codes();
    int[] origins = cells.origins();
    long seen = 0;
    for (int i = 0; i < attempts; i++) {
      seen |= codes[slot(words, i)] | (origins.length > 0 ? origins[slot(words, i)] : 0);
    }
    fetched = seen;
  }

  /** For a random word, the fewest cells among which a division fails the second thinning. */
  long crowdingLimit(long word) {
    return (long) Math.ceil(capacity - (word >>> 11) * (0x1p-53 * mostRoom * capacity));
  }
}
