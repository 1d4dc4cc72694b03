package ecdnasweep.engine.individual.cells;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Keeps each cell with chance 1/2, and changes the population's make-up as little as it can. Cells
 * are ranked by stratum, which is their class and then their rough copies of each type. Of each
 * pair of neighbours a coin keeps one: ordered pivotal sampling (Deville and Tillé, 1998).
 */
public final class Halving {
  /** So many cells show the range of each type's copies. */
  private static final int LOOKS = 128;

  /** Strata are fewer than cells by a power of two, and at most another. */
  private static final int CELLS_IN_STRATUM_BITS = 2;

  private static final int MOST_STRATA_BITS = 12;

  private int[] strata = new int[0];

  /** For each stratum, the rank of its next cell. */
  private int[] ranks = new int[0];

  public void halve(Cells cells, UniformRandomProvider random) {
    cells.addPooled(-((cells.pooled() + random.nextInt(2)) / 2));
    int count = cells.listed();
    if (count == 0) {
      return;
    }
    rank(cells);
    long[] coins = new long[count / (2 * Long.SIZE) + 1];
    Arrays.setAll(coins, word -> random.nextLong());
    int kept = 0;
    for (int slot = 0; slot < count; slot++) {
      int rank = ranks[strata[slot]]++;
      int stays = ((int) (coins[rank / (2 * Long.SIZE)] >>> (rank / 2)) ^ rank) & 1;
      long code = cells.code(slot);
      if (code < 0 && stays == 0) {
        cells.release(code);
      }
      cells.set(kept, code);
      kept += stays;
    }
    cells.truncate(kept);
  }

  /** The first half of a counting sort. */
  private void rank(Cells cells) {
    int count = cells.listed();
    int width = cells.lanes().width();
    int cellBits = Integer.SIZE - Integer.numberOfLeadingZeros(count);
    int bits = Math.max(1, Math.min(cellBits - CELLS_IN_STRATUM_BITS, MOST_STRATA_BITS) / width);
    int all = 1 << (width * (1 + bits));
    strata = strata.length < count ? new int[count + count / 8] : strata;
    ranks = ranks.length < all ? new int[all] : ranks;
    for (int slot = 0; slot < count; slot++) {
      strata[slot] = cells.classOf(cells.code(slot));
    }
    for (int type = 0; type < width; type++) {
      refine(cells, type, bits);
    }
    Arrays.fill(ranks, 0, all, 0);
    for (int slot = 0; slot < count; slot++) {
      ranks[strata[slot]]++;
    }
    for (int stratum = 0, before = 0; stratum < all; stratum++) {
      before += ranks[stratum];
      ranks[stratum] = before - ranks[stratum];
    }
  }

  /** Parts each stratum by so many bits of one type's copies. */
  private void refine(Cells cells, int type, int bits) {
    int count = cells.listed();
    int most = 0;
    for (int look = 0; look < LOOKS; look++) {
      most = Math.max(most, cells.copies(cells.code((int) ((long) count * look / LOOKS)), type));
    }
    // A fixed-point factor, which leaves a quarter more room for the cells that were not seen.
    long factor = (1L << (Integer.SIZE + bits)) / (most + most / 4 + 1);
    int last = (1 << bits) - 1;
    for (int slot = 0; slot < count; slot++) {
      int copies = Math.min(cells.copies(cells.code(slot), type), 2 * most + 1);
      int part = Math.min(last, (int) ((copies * factor) >>> Integer.SIZE));
      strata[slot] = (strata[slot] << bits) | part;
    }
  }
}
