package ecdnasweep.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parameter in one phase, counted from 1: a key of a grid, and a column of the tables. What is
 * set only once belongs to phase 1.
 */
public record Setting(int phase, Parameter parameter) implements Serializable {
  /** The key {@code start}, whose column holds the name of a counted population. */
  public static final Setting START = new Setting(1, Parameter.START);

  /** The columns that every table has, after {@code point}. */
  public static List<Setting> leading(Types types) {
    List<Parameter> leading = new ArrayList<>();
    if (types.isPaper()) {
      leading.addAll(types.parameters(ParameterKind.SWITCHING));
      leading.addAll(types.parameters(ParameterKind.DIVISION));
      leading.addAll(types.parameters(ParameterKind.FOUNDER));
    } else {
      for (int type = 0; type < types.count(); type++) {
        leading.add(types.parameter(ParameterKind.FOUNDER, type));
        leading.add(types.parameter(ParameterKind.DIVISION, type));
      }
    }
    return leading.stream().map(parameter -> new Setting(1, parameter)).toList();
  }

  /** As written in a grid, such as {@code phase2.s_y}. */
  public String key() {
    return phase == 1 ? parameter.key() : "phase" + phase + "." + parameter.key();
  }

  /** Of its column. */
  public String name() {
    return key().equals(ParameterKind.NAME.key()) ? "arm" : key().replace('.', '_');
  }

  public ValueType type() {
    if (parameter.kind() == ParameterKind.REPEAT
        || parameter.kind().isText()
        || !parameter.kind().choices().isEmpty()) {
      return ValueType.TEXT;
    }
    if (parameter.kind() == ParameterKind.FOUNDER) {
      return ValueType.INT;
    }
    return parameter.range().whole() ? ValueType.LONG : ValueType.DOUBLE;
  }

  /** An Integer, Long, Double or String, as {@link #type} says; null where the point has none. */
  public @Nullable Object valueIn(Point point) {
    if (parameter.kind() == ParameterKind.START) {
      return point.start().name();
    }
    if (phase > point.phases().size() || point.phases().get(phase - 1).isUncertain(parameter)) {
      return null;
    }
    Phase own = point.phases().get(phase - 1);
    if (parameter.kind().isText()) {
      return own.text(parameter.kind());
    }
    return Double.isNaN(own.get(parameter)) ? null : shown(own.get(parameter));
  }

  /** A value as the column holds it. */
  public Object shown(double value) {
    return switch (type()) {
      case TEXT ->
          parameter.kind() == ParameterKind.REPEAT
              ? "phase" + (int) value
              : parameter.kind().choices().get((int) value);
      case INT -> Integer.valueOf((int) value);
      case LONG -> Long.valueOf((long) value);
      default -> Double.valueOf(value);
    };
  }
}
