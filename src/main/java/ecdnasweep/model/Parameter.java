package ecdnasweep.model;

import ecdnasweep.model.ParameterKind.Role;
import java.io.Serializable;
import java.util.List;

/**
 * One key of a grid, such as {@code s_y} or {@code myc.to.hsr}. {@link Types} lists them.
 *
 * @param index its place in {@link Types#parameters}, and among the values of a {@link Phase}; -1
 *     for one that is not among them
 * @param type the type that it belongs to; -1 for none
 * @param target the type that copies switch to; -1 for other kinds
 * @param key as the resolved job and the columns spell it
 * @param generalKey the same, or {@code yellow.s} where the key is the paper's {@code s_y}
 * @param meaning for a reader, such as "division rate of yellow cells"
 */
public record Parameter(
    int index,
    ParameterKind kind,
    int type,
    int target,
    String key,
    String generalKey,
    String meaning)
    implements Serializable {
  public static final Parameter ERROR = apart(ParameterKind.ERROR, "");
  public static final Parameter START = apart(ParameterKind.START, "");

  /** One of the user's own parameters, by its name within {@code let}. */
  public static Parameter let(String name) {
    return apart(ParameterKind.LET, "." + name);
  }

  private static Parameter apart(ParameterKind kind, String ending) {
    String key = kind.key() + ending;
    return new Parameter(-1, kind, -1, -1, key, key, kind.meaning() + ending.replace('.', ' '));
  }

  public boolean isLet() {
    return kind == ParameterKind.LET;
  }

  /** Of one of the user's own, as a formula names it. */
  public String letName() {
    return key.substring(key.indexOf('.') + 1);
  }

  public Range range() {
    return kind.range();
  }

  /** NaN for a parameter with no fixed default. */
  public double defaultValue() {
    return kind == ParameterKind.FOUNDER && type == 0 ? 1 : kind.defaultValue();
  }

  /** Whether a phase may change it. */
  public boolean isRate() {
    return kind.role() == Role.RATE;
  }

  /** Whether it has a value of its own in each phase. */
  public boolean isPhased() {
    return isRate() || kind.role() == Role.TRIGGER || kind == ParameterKind.NAME;
  }

  /** The keys under which a job may set it. */
  public List<String> spellings() {
    if (kind.role() == Role.DERIVED) {
      return List.of();
    }
    return key.equals(generalKey) ? List.of(key) : List.of(key, generalKey);
  }
}
