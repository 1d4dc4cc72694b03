package ecdnasweep.inference.abc;

import ecdnasweep.random.Streams;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.function.IntFunction;

/** The draws numbered from {@code from} up to {@code to}, which share a proposal. */
public record AbcRound(int from, int to, Proposal proposal, long seed) implements Serializable {

  public int draws() {
    return to - from;
  }

  /** The candidate of each draw, by its number. */
  public IntFunction<Candidate> candidates() {
    Streams streams = Streams.of(seed, "fit prior".getBytes(StandardCharsets.US_ASCII), 0);
    return number -> proposal.draw(streams.block(number));
  }
}
