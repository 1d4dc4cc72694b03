package ecdnasweep.model;

import ecdnasweep.model.ParameterKind.Role;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The bytes that identify a point to its random streams. Parameters at their default are left out,
 * so that a new parameter changes no earlier result. So are the names of types and of a starting
 * population, and whatever changes only what is measured.
 */
public final class PointKey {
  /** The names and the order that the first release fixed. Any other parameter follows, by name. */
  private static final List<String> RELEASED =
      List.of(
          "at_cells",
          "at_time",
          "p_y",
          "p_r",
          "s_y",
          "s_r",
          "s_m",
          "d_0",
          "d_y",
          "d_r",
          "d_m",
          "half_dose",
          "hill",
          "cost",
          "cosegregation");

  private static final Comparator<String> ORDER =
      Comparator.<String>comparingInt(
              name -> RELEASED.contains(name) ? RELEASED.indexOf(name) : RELEASED.size())
          .thenComparing(Comparator.naturalOrder());

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);

  private PointKey() {}

  public static byte[] of(Point point) {
    PointKey key = new PointKey();
    for (Start.Group group : point.start().groups()) {
      double[] values = new double[Math.max(2, point.types().count()) + 1];
      Arrays.setAll(values, type -> group.state().copies(type));
      values[values.length - 1] = (double) group.cells();
      key.put("start", values);
    }
    Passage passage = point.passage();
    boolean releasedPassage = passage != null && !passage.byCalendar() && !passage.byShare();
    for (Phase phase : point.phases()) {
      Map<String, Double> values = valuesOf(phase);
      if (releasedPassage) {
        values.keySet().removeIf(name -> name.startsWith("passage."));
      }
      values.forEach(key::put);
    }
    if (passage != null && releasedPassage) {
      key.put("passage", passage.atCells(), passage.keep());
    }
    return key.bytes.toByteArray();
  }

  /** Whether the first release had this key. */
  public static boolean isOfFirstRelease(Parameter parameter) {
    return RELEASED.contains(parameter.key())
        || List.of("y0", "r0", "passage.at_cells", "passage.keep").contains(parameter.key());
  }

  private static Map<String, Double> valuesOf(Phase phase) {
    Map<String, Double> values = new TreeMap<>(ORDER);
    for (Parameter parameter : phase.types().parameters()) {
      ParameterKind kind = parameter.kind();
      double usual =
          kind == ParameterKind.MIX_DIVISION ? fastestType(phase) : parameter.defaultValue();
      if (kind != ParameterKind.FOUNDER
          && kind.role() != Role.MEASUREMENT
          && Double.compare(phase.get(parameter), usual) != 0) {
        values.put(nameOf(parameter), phase.get(parameter));
      }
    }
    return values;
  }

  private static double fastestType(Phase phase) {
    return IntStream.range(0, phase.types().count())
        .mapToDouble(type -> phase.get(ParameterKind.DIVISION, type))
        .max()
        .orElse(0);
  }

  /** The first two types go by the paper's names, whatever the job calls them. */
  private static String nameOf(Parameter parameter) {
    if (parameter.type() < 2 && parameter.target() < 2) {
      return Types.PAPER.parameter(parameter.kind(), Math.max(0, parameter.type())).key();
    }
    return parameter.type() + "." + parameter.kind().key() + "." + parameter.target();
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
