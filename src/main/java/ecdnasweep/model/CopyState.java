package ecdnasweep.model;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The copies of each type in one cell. States sort by their first type, then by the next. */
public final class CopyState implements Comparable<CopyState>, Serializable {
  private static final long serialVersionUID = 1;

  private final int[] copies;

  private CopyState(int[] copies) {
    this.copies = copies;
  }

  public static CopyState of(int... copies) {
    return new CopyState(copies.clone());
  }

  public int types() {
    return copies.length;
  }

  /** 0 for a type beyond the last. */
  public int copies(int type) {
    return type < copies.length ? copies[type] : 0;
  }

  public int total() {
    int total = 0;
    for (int own : copies) {
      total += own;
    }
    return total;
  }

  /** See {@link Types}. */
  public int cellClass() {
    return Types.classOf(copies);
  }

  public int[] toArray() {
    return copies.clone();
  }

  @Override
  public int compareTo(CopyState other) {
    return Arrays.compare(copies, other.copies);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CopyState state && Arrays.equals(copies, state.copies);
  }

  /** The usual factor of 31 is smaller than many copy numbers, and would collide. */
  @Override
  public int hashCode() {
    int hash = 0;
    for (int own : copies) {
      hash = hash * 0x9E3779B1 + own;
    }
    return hash;
  }

  @Override
  public String toString() {
    return Arrays.toString(copies);
  }
}
