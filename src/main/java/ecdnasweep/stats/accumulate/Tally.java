package ecdnasweep.stats.accumulate;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A part of a {@link PointSummary}. It is stored as plain numbers, since a folder may come from
 * anyone: reading makes no object that the bytes name, and takes memory only as it takes bytes.
 */
interface Tally {
  /** Adds the same part of the summary of later realisations. */
  void merge(Tally later);

  void write(DataOutput out) throws IOException;

  /** Fills an empty one, or throws {@link java.nio.BufferUnderflowException}. */
  void read(ByteBuffer in);
}
