package ecdnasweep.engine.individual.kernel;

/**
 * A population in arrays that are used again. Slots below {@link #listed} hold cells, in no
 * particular order, and all others are empty. Free cells may instead be in the pool, which is only
 * a count. A subclass says how a cell is stored.
 */
public abstract class CellSlots {
  private int listed;
  private int pooled;

  /** All cells, listed or pooled. */
  public final int size() {
    return listed + pooled;
  }

  public final int listed() {
    return listed;
  }

  public final int pooled() {
    return pooled;
  }

  /** For code that has written cells to their slots. */
  public final void setListed(int listed) {
    this.listed = listed;
  }

  /** A negative count removes cells. */
  public final void addPooled(int count) {
    pooled += count;
  }

  /** Makes room for so many slots. */
  public abstract void reserve(int slots);

  public abstract boolean isEmpty(int slot);

  public abstract boolean isFree(int slot);

  /** The cell's copies in all. */
  public abstract int total(int slot);

  /** Half of a move: the caller then erases or overwrites the first slot. */
  public abstract void copy(int from, int to);

  public abstract void swap(int first, int second);

  public abstract void erase(int slot);

  /** Moves the cells that hold copies to the front, in their order, and returns their number. */
  public abstract int dropFree();

  /** Puts free cells in these slots. */
  public abstract void fillFree(int from, int to);

  public final void removeLast() {
    erase(--listed);
  }

  /** Moves every free cell to the pool. */
  public final void poolFree() {
    int kept = dropFree();
    pooled += listed - kept;
    listed = kept;
  }

  /** Gives every pooled cell a slot. */
  public final void listPooled() {
    reserve(size());
    fillFree(listed, size());
    listed += pooled;
    pooled = 0;
  }

  /** Moves the last cells into slots that were emptied, which must be all the gaps there are. */
  public final void closeGaps(int[] gaps, int count) {
    int remaining = listed - count;
    int last = listed;
    for (int i = 0; i < count; i++) {
      int gap = gaps[i];
      if (gap < remaining) {
        do {
          last--;
        } while (isEmpty(last));
        copy(last, gap);
        erase(last);
      }
    }
    listed = remaining;
  }
}
