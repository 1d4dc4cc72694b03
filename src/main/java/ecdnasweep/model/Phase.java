package ecdnasweep.model;

import ecdnasweep.model.ParameterKind.Role;
import ecdnasweep.model.formula.Formula;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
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
  private final Extras extras;
  private final @Nullable ParameterKind trigger;
  private transient @Nullable Rates rates;

  /**
   * What most phases do not have.
   *
   * @param lets the user's own parameters, by name
   * @param texts names and formulas, as typed
   * @param formulas with each parameter's value in its place
   * @param uncertain what differs between the draws of a posterior, of which this is a typical one
   */
  public record Extras(
      List<Parameter> lets,
      Map<ParameterKind, String> texts,
      Map<ParameterKind, Formula> formulas,
      List<Parameter> uncertain)
      implements Serializable {}

  /** Keeps the array: a value or NaN for each of {@link Types#parameters}, then for each let. */
  public Phase(Types types, double[] values, Extras extras) {
    this.types = types;
    this.values = values;
    this.extras = extras;
    ParameterKind found = null;
    for (ParameterKind kind : TRIGGERS) {
      found = Double.isNaN(get(kind)) ? found : kind;
    }
    trigger = found;
  }

  public Types types() {
    return types;
  }

  /** The user's own by name, then those of the types. */
  public List<Parameter> parameters() {
    return Stream.concat(extras.lets().stream(), types.parameters().stream()).toList();
  }

  /** NaN where it has none. For a formula that is set, 1. */
  public double get(Parameter parameter) {
    if (parameter.index() >= 0) {
      return values[parameter.index()];
    }
    int let = extras.lets().indexOf(parameter);
    return let < 0 ? Double.NaN : values[types.parameters().size() + let];
  }

  public boolean isDefault(Parameter parameter) {
    return Double.compare(get(parameter), parameter.defaultValue()) == 0;
  }

  /** A name or a formula as it was typed; null if it is not set. */
  public @Nullable String text(ParameterKind kind) {
    return extras.texts().get(kind);
  }

  /** The user's formula for a rate; null where the keys give that rate. */
  public @Nullable Formula formula(ParameterKind kind) {
    return extras.formulas().get(kind);
  }

  /** Whether a formula takes the place of this key. */
  public boolean isReplaced(ParameterKind kind) {
    return !kind.replacedBy().isEmpty()
        && extras.formulas().keySet().containsAll(kind.replacedBy());
  }

  /** Whether the value differs between the draws of a posterior. */
  public boolean isUncertain(Parameter parameter) {
    return extras.uncertain().contains(parameter);
  }

  /** What the job calls it; null if it has no name. */
  public @Nullable String name() {
    return text(trigger == null ? ParameterKind.FIRST_PHASE_NAME : ParameterKind.NAME);
  }

  /** Of a kind that belongs to no type. */
  public double get(ParameterKind kind) {
    return get(kind, 0);
  }

  public double get(ParameterKind kind, int type) {
    return values[types.index(kind, type)];
  }

  public Rates rates() {
    Rates known = rates;
    if (known == null) {
      known = new Rates(this);
      rates = known;
    }
    return known;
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
        && Arrays.equals(values, phase.values)
        && extras.equals(phase.extras);
  }

  /** {@link Arrays#hashCode} collides often on round numbers, whose low bits are all 0. */
  @Override
  public int hashCode() {
    long hash = extras.texts().hashCode();
    for (double value : values) {
      // Fibonacci hashing, with the well-mixed high bits folded into the low ones.
      hash = (hash + Double.doubleToLongBits(value)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    return (int) hash;
  }

  /** The values that are not defaults. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ", "{", "}");
    for (Parameter key : parameters()) {
      if (!isDefault(key)) {
        text.add(key.key() + "=" + (key.kind().isText() ? text(key.kind()) : get(key)));
      }
    }
    return text.toString();
  }
}
