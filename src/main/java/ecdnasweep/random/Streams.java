package ecdnasweep.random;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * The random numbers of one block of work. SHA-256 of the seed and a key gives 256 bits, and
 * SplitMix64's bijection spreads these over blocks and purposes. So every stream starts at its own,
 * scattered place in a cycle of 2^256, and the chance that any two of 2^60 streams of 2^50 numbers
 * overlap is below 2^-85.
 *
 * <p>Each purpose has its own stream, so that asking for times or samples changes no event.
 */
public final class Streams {
  private static final int PURPOSES = 3;

  private final long[] digest;
  private final XoShiRo256PlusPlus events;
  private final XoShiRo256PlusPlus clock;
  private final XoShiRo256PlusPlus sampling;

  private Streams(long[] digest, long block) {
    this.digest = digest;
    events = generator(digest, PURPOSES * block);
    clock = generator(digest, PURPOSES * block + 1);
    sampling = generator(digest, PURPOSES * block + 2);
  }

  public static Streams of(long seed, byte[] key, long block) {
    MessageDigest sha;
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
    sha.update(ByteBuffer.allocate(Long.BYTES).putLong(seed).array());
    long[] digest = new long[4];
    ByteBuffer.wrap(sha.digest(key)).asLongBuffer().get(digest);
    return new Streams(digest, block);
  }

  /** The streams of another block, for the same seed and key. */
  public Streams block(long block) {
    return new Streams(digest, block);
  }

  /** Decides which cell does what. */
  public UniformRandomProvider events() {
    return events;
  }

  /** Decides when. */
  public UniformRandomProvider clock() {
    return clock;
  }

  /** Decides which cells are looked at. */
  public UniformRandomProvider sampling() {
    return sampling;
  }

  private static XoShiRo256PlusPlus generator(long[] digest, long stream) {
    long offset = stream * 0x9e3779b97f4a7c15L;
    return new XoShiRo256PlusPlus(
        mix(digest[0] + offset),
        mix(digest[1] + offset),
        mix(digest[2] + offset),
        mix(digest[3] + offset));
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
