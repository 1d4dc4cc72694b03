package ecdnasweep.model;

import ecdnasweep.model.ParameterKind.Role;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The value of every parameter during one phase of a protocol. Phases begin in order: each begins
 * as soon as the one before it has begun and its own trigger holds.
 */
public final class Phase implements Serializable {
  /** The keys that can begin a phase. */
  public static final List<ParameterKind> TRIGGERS =
      Arrays.stream(ParameterKind.values()).filter(kind -> kind.role() == Role.TRIGGER).toList();

  private static final long serialVersionUID = 1;

  private final Types types;
  private final double[] values;
  private final @Nullable ParameterKind trigger;

  /** Keeps the array, which has a value for each of {@link Types#parameters}, or NaN for none. */
  public Phase(Types types, double[] values) {
    this.types = types;
    this.values = values;
    ParameterKind found = null;
    for (ParameterKind kind : TRIGGERS) {
      found = Double.isNaN(get(kind)) ? found : kind;
    }
    trigger = found;
  }

  public Types types() {
    return types;
  }

  public double get(Parameter parameter) {
    return values[parameter.index()];
  }

  /** Of a kind that belongs to no type. */
  public double get(ParameterKind kind) {
    return get(kind, 0);
  }

  public double get(ParameterKind kind, int type) {
    return values[types.index(kind, type)];
  }

  double switching(int from, int to) {
    return values[types.switchingIndex(from, to)];
  }

  public Rates rates() {
    return new Rates(this);
  }

  /** The key that begins it. The first phase has none. */
  public ParameterKind trigger() {
    return Objects.requireNonNull(trigger, "the first phase has no trigger");
  }

  /** The size or time of its trigger. */
  public double at() {
    return get(trigger());
  }

  /** What its trigger looks at. */
  public Clock clock() {
    return trigger() == ParameterKind.AT_TIME || trigger() == ParameterKind.AFTER
        ? Clock.TIME
        : Clock.CELLS;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Phase phase
        && types.equals(phase.types)
        && Arrays.equals(values, phase.values);
  }

  /** {@link Arrays#hashCode} collides often on round numbers, whose low bits are all 0. */
  @Override
  public int hashCode() {
    long hash = 0;
    for (double value : values) {
      hash = (hash + Double.doubleToLongBits(value)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    return (int) hash;
  }

  /** The values that are not defaults. */
  @Override
  public String toString() {
    return types.parameters().stream()
        .filter(parameter -> Double.compare(get(parameter), parameter.defaultValue()) != 0)
        .map(parameter -> parameter.key() + "=" + get(parameter))
        .collect(Collectors.joining(" ", "{", "}"));
  }
}
