package ecdnasweep.model;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * The bytes that identify a point to its random streams. Parameters at their default are left out,
 * so that a new parameter changes no earlier result. So is the name of a starting population.
 */
public final class PointKey {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);

  private PointKey() {}

  public static byte[] of(Point point) {
    PointKey key = new PointKey();
    for (Start.Group group : point.start().groups()) {
      key.put("start", group.yellow(), group.red(), group.cells());
    }
    key.put(point.rates());
    for (Phase phase : point.phases()) {
      key.put(phase.clock() == Clock.CELLS ? "at_cells" : "at_time", phase.at());
      key.put(phase.rates());
    }
    Passage passage = point.passage();
    if (passage != null) {
      key.put("passage", passage.atCells(), passage.keep());
    }
    return key.bytes.toByteArray();
  }

  private void put(Rates rates) {
    for (Parameter parameter : Parameter.values()) {
      double usual =
          parameter == Parameter.S_M
              ? MixRule.MAX.apply(rates.sY(), rates.sR())
              : parameter.defaultValue();
      if (parameter.isRate() && rates.get(parameter) != usual) {
        put(parameter.key(), rates.get(parameter));
      }
    }
  }

  private void put(String name, double... values) {
    ByteBuffer entry = ByteBuffer.allocate(1 + name.length() + Double.BYTES * values.length);
    entry.put((byte) name.length()).put(name.getBytes(StandardCharsets.US_ASCII));
    for (double value : values) {
      entry.putDouble(value + 0.0);
    }
    bytes.writeBytes(entry.array());
  }
}
