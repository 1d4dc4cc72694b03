package ecdnasweep.model;

import ecdnasweep.model.ParameterKind.Role;
import ecdnasweep.model.formula.Formula;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The bytes that identify a point to its random streams. Names are left out, and so is whatever
 * changes only what is measured.
 */
public final class PointKey {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);

  private PointKey() {}

  public static byte[] of(Point point) {
    PointKey key = new PointKey();
    for (Start.Group group : point.start().groups()) {
      key.put("start", (double) group.cells());
      Arrays.stream(group.state().toArray()).forEach(copies -> key.put("", copies));
    }
    point.phases().forEach(key::put);
    return key.bytes.toByteArray();
  }

  /** The user's own parameters count through the values that they give to others. */
  private void put(Phase phase) {
    for (Parameter parameter : phase.types().parameters()) {
      ParameterKind kind = parameter.kind();
      Formula formula = phase.formula(kind);
      if (formula != null) {
        put(kind.key(), formula);
      } else if (kind != ParameterKind.FOUNDER
          && kind.role() != Role.MEASUREMENT
          && !phase.isDefault(parameter)) {
        put(parameter.type() + kind.key() + parameter.target(), phase.get(parameter));
      }
    }
  }

  private void put(String name, Formula formula) {
    if (formula instanceof Formula.Apply apply) {
      put(name + apply.operator(), apply.arguments().size());
      apply.arguments().forEach(argument -> put("", argument));
    } else if (formula instanceof Formula.Copies copies) {
      put(name + "copies", copies.types());
    } else {
      put(name, ((Formula.Constant) formula).value());
    }
  }

  private void put(String name, double value) {
    bytes.write(name.length());
    bytes.writeBytes(name.getBytes(StandardCharsets.US_ASCII));
    bytes.writeBytes(ByteBuffer.allocate(Double.BYTES).putDouble(value).array());
  }
}
