package ecdnasweep.sweep;

import java.io.Serializable;

/** A unit of work. It holds all that it needs, and gives the same values whenever it is run. */
public interface Chunk extends Serializable {

  /** Counts from 0 through all stages of a plan. */
  int id();

  /** The estimated CPU time. */
  double seconds();

  void run(ChunkOutput output);
}
