package ecdnasweep.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A column that describes the point of a row. */
public sealed interface PointColumn extends Serializable {

  /** The columns that every table has, after {@code point}. */
  List<PointColumn> PAPER =
      List.of(
          new Setting(1, Parameter.P_Y),
          new Setting(1, Parameter.P_R),
          new Setting(1, Parameter.S_Y),
          new Setting(1, Parameter.S_R),
          new Setting(1, Parameter.Y0),
          new Setting(1, Parameter.R0));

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

  /** A parameter in one phase. The founder and the passage belong to phase 1. */
  record Setting(int phase, Parameter parameter) implements PointColumn {

    /** As written in a grid, such as {@code phase2.s_y}. */
    public String key() {
      return phase == 1 ? parameter.key() : "phase" + phase + "." + parameter.key();
    }

    @Override
    public String name() {
      return key().replace('.', '_');
    }

    @Override
    public ValueType type() {
      return switch (parameter) {
        case Y0, R0 -> ValueType.INT;
        default -> parameter.range().whole() ? ValueType.LONG : ValueType.DOUBLE;
      };
    }

    @Override
    public @Nullable Object valueIn(Point point) {
      return phase == 1 ? initialValue(point) : laterValue(point);
    }

    private @Nullable Object initialValue(Point point) {
      Start start = point.start();
      Passage passage = point.passage();
      return switch (parameter) {
        case Y0 -> start.isFounder() ? Integer.valueOf(start.groups().get(0).yellow()) : null;
        case R0 -> start.isFounder() ? Integer.valueOf(start.groups().get(0).red()) : null;
        case PASSAGE_AT_CELLS -> passage == null ? null : Long.valueOf(passage.atCells());
        case PASSAGE_KEEP -> passage == null ? null : Long.valueOf(passage.keep());
        default -> Double.valueOf(point.rates().get(parameter));
      };
    }

    private @Nullable Object laterValue(Point point) {
      if (phase - 2 >= point.phases().size()) {
        return null;
      }
      Phase later = point.phases().get(phase - 2);
      return switch (parameter) {
        case AT_CELLS -> later.clock() == Clock.CELLS ? Long.valueOf((long) later.at()) : null;
        case AT_TIME -> later.clock() == Clock.TIME ? Double.valueOf(later.at()) : null;
        default -> Double.valueOf(later.rates().get(parameter));
      };
    }
  }
}
