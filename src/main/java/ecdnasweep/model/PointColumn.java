package ecdnasweep.model;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column that describes the point of a row. */
public sealed interface PointColumn extends Serializable {
  /** The columns that every table has, after {@code point}. */
  static List<PointColumn> leading(Types types) {
    Stream<Parameter> parameters =
        types.isPaper()
            ? Stream.of("p_y", "p_r", "s_y", "s_r", "y0", "r0")
                .map(key -> types.find(key).orElseThrow())
            : IntStream.range(0, types.count())
                .boxed()
                .flatMap(
                    type ->
                        Stream.of(
                            types.parameter(ParameterKind.FOUNDER, type),
                            types.parameter(ParameterKind.DIVISION, type)));
    return parameters.<PointColumn>map(parameter -> new Setting(1, parameter)).toList();
  }

  String name();

  ValueType type();

  /** An Integer, Long, Double or String, as {@link #type} says; null where the point has none. */
  @Nullable Object valueIn(Point point);

  /** The name of a starting population. */
  record StartName() implements PointColumn {
    @Override
    public String name() {
      return "start";
    }

    @Override
    public ValueType type() {
      return ValueType.TEXT;
    }

    @Override
    public @Nullable Object valueIn(Point point) {
      return point.start().name();
    }
  }

  /** A parameter in one phase, counted from 1. What is set only once belongs to phase 1. */
  record Setting(int phase, Parameter parameter) implements PointColumn {
    /** As written in a grid, such as {@code phase2.s_y}. */
    public String key() {
      return phase == 1 ? parameter.key() : "phase" + phase + "." + parameter.key();
    }

    @Override
    public String name() {
      return key().equals(ParameterKind.NAME.key()) ? "arm" : key().replace('.', '_');
    }

    @Override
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

    @Override
    public @Nullable Object valueIn(Point point) {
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
      if (type() == ValueType.TEXT) {
        return parameter.kind() == ParameterKind.REPEAT
            ? "phase" + (int) value
            : parameter.kind().choices().get((int) value);
      }
      if (type() == ValueType.INT) {
        return (int) value;
      }
      return type() == ValueType.LONG ? (Object) (long) value : (Object) value;
    }
  }
}
