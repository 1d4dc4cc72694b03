package ecdnasweep.sweep;

/** The realisations from {@code from} up to {@code to} of a point too large for one chunk. */
record PartOfPoint(int id, SweepSettings study, GridPoint point, int from, int to)
    implements Chunk {

  @Override
  public double seconds() {
    return (to - from) * point.seconds();
  }

  @Override
  public void run(ChunkOutput output) {
    Realiser realiser = new Realiser(study, output.sink(), output::progress);
    output.storePartial(realiser.run(point, from, to).toBytes());
  }
}
