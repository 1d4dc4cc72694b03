package ecdnasweep.sweep;

/** Where a running {@link Chunk} puts its results. */
public interface ChunkOutput {

  SummarySink sink();

  /** Keeps this chunk's share of a point for the next stage. It is called at most once. */
  void storePartial(byte[] bytes);

  /** What a chunk of the stage before has stored. */
  byte[] loadPartial(int chunkId);

  /** Reports more work done. The calls add up to {@link Chunk#seconds}. */
  void progress(double seconds);
}
