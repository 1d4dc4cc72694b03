package ecdnasweep.sweep;

import ecdnasweep.model.Recording;
import ecdnasweep.store.parquet.RowWriter;

/** Moved to {@link SweepTables}. */
public final class SweepRows {
  private SweepRows() {}

  public static RowWriter putSnapshot(RowWriter row, Recording recording, int snapshot) {
    return SweepTables.putSnapshot(row, recording, snapshot);
  }
}
