package ecdnasweep.random;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.testing.FalseAlarm;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class StreamsTest {
  @Test
  void noTwoStreamsShareANumber() {
    LongStream.Builder numbers = LongStream.builder();
    for (long seed : new long[] {0, 1, -1, (1L << 32) + 1, Long.MAX_VALUE}) {
      for (byte[] key : List.of(new byte[0], new byte[] {0}, new byte[] {1})) {
        for (int block = 0; block < 200; block++) {
          Streams streams = Streams.of(seed, key, block);
          for (var random : List.of(streams.events(), streams.clock(), streams.sampling())) {
            random.longs(20).forEach(numbers);
          }
        }
      }
    }

    assertThat(numbers.build().distinct().count()).isEqualTo(5 * 3 * 200 * 3 * 20);
  }

  @Test
  void neighbouringBlocksAreIndependentFromTheirFirstNumber() {
    Streams streams = Streams.of(0, new byte[0], 0);
    long[] pairs = new long[256];
    for (long block = 0; block < 400_000; block += 2) {
      long first = streams.block(block).events().nextLong() >>> 60;
      long second = streams.block(block + 1).events().nextLong() >>> 60;
      pairs[(int) (16 * first + second)]++;
    }
    double[] even = new double[pairs.length];
    Arrays.fill(even, 1.0 / pairs.length);

    assertThat(FalseAlarm.chiSquareP(pairs, even)).isGreaterThan(FalseAlarm.RATE);
  }
}
