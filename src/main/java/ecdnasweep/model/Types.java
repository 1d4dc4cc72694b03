package ecdnasweep.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The types of ecDNA in a job, and the parameters that they give rise to.
 *
 * <p>A cell's <i>class</i> is the set of types that it holds, as a number in which bit i stands for
 * type i. So free cells are class 0.
 */
public final class Types implements Serializable {
  private static final long serialVersionUID = 1;

  /** The pattern of a type's name, and of one of the user's own parameters. */
  public static final String NAME = "[a-z][a-z0-9_]{0,31}";

  /** The kinds whose parameters {@link Parameter} makes itself. */
  private static final Set<ParameterKind> APART =
      Set.of(ParameterKind.LET, ParameterKind.ERROR, ParameterKind.START);

  private static final List<String> PAPER_NAMES = List.of("yellow", "red");

  /** The default. Its keys and columns are spelt as in the paper. */
  public static final Types PAPER = new Types(PAPER_NAMES);

  private final String[] names;
  private final transient List<Parameter> parameters = new ArrayList<>();
  private final transient Map<String, Parameter> byColumn = new HashMap<>();

  /** Where each kind begins among the parameters; then their number. */
  private final transient int[] firstOfKind = new int[ParameterKind.values().length + 1];

  private Types(List<String> names) {
    this.names = names.toArray(new String[0]);
    for (ParameterKind kind : ParameterKind.values()) {
      for (int type : standIns(kind, "TYPE")) {
        for (int target : standIns(kind, "OTHER")) {
          if (!APART.contains(kind) && (target < 0 || target != type)) {
            add(kind, type, target);
          }
        }
      }
      firstOfKind[kind.ordinal() + 1] = parameters.size();
    }
  }

  /** The types for which this word of a kind's pattern stands; -1 if it has no such word. */
  private int[] standIns(ParameterKind kind, String word) {
    return kind.pattern().contains(word) ? IntStream.range(0, count()).toArray() : new int[] {-1};
  }

  private void add(ParameterKind kind, int type, int target) {
    String own = type < 0 ? "" : names[type];
    String other = target < 0 ? "" : names[target];
    String general = kind.pattern().replace("TYPE", own).replace("OTHER", other);
    String meaning = kind.meaning().replace("TYPE", own).replace("OTHER", other);
    String key = names().equals(PAPER_NAMES) ? paperKey(kind, own, general) : general;
    Parameter parameter =
        new Parameter(parameters.size(), kind, type, target, key, general, meaning);
    parameters.add(parameter);
    for (String spelling : parameter.spellings()) {
      byColumn.putIfAbsent(spelling.replace('.', '_'), parameter);
    }
  }

  /** The paper writes p_y, s_y, d_y and y0, and the same with r. */
  private static String paperKey(ParameterKind kind, String colour, String general) {
    return switch (kind) {
      case SWITCHING -> "p_" + colour.charAt(0);
      case DIVISION, DEATH -> kind.key() + "_" + colour.charAt(0);
      case FOUNDER -> colour.charAt(0) + "0";
      default -> general;
    };
  }

  public static Types of(List<String> names) {
    return names.equals(PAPER_NAMES) ? PAPER : new Types(names);
  }

  public List<String> names() {
    return List.of(names);
  }

  public String name(int type) {
    return names[type];
  }

  public int count() {
    return names.length;
  }

  /** The number of classes of cells. */
  public int classes() {
    return 1 << count();
  }

  public boolean isPaper() {
    return equals(PAPER);
  }

  /** All but the user's own. */
  public List<Parameter> parameters() {
    return Collections.unmodifiableList(parameters);
  }

  /** One, or one for each type, or one for each ordered pair of types. */
  public List<Parameter> parameters(ParameterKind kind) {
    return parameters().subList(firstOfKind[kind.ordinal()], firstOfKind[kind.ordinal() + 1]);
  }

  /** Of a kind that belongs to no type. */
  public Parameter parameter(ParameterKind kind) {
    return parameter(kind, 0);
  }

  public Parameter parameter(ParameterKind kind, int type) {
    return parameters.get(index(kind, type));
  }

  /** By any of its spellings, or by the name of its column. */
  public Optional<Parameter> find(String key) {
    String column = key.replace('.', '_');
    if (column.startsWith("let_") && column.substring(4).matches(NAME)) {
      return Optional.of(Parameter.let(column.substring(4)));
    }
    return Optional.ofNullable(byColumn.get(column));
  }

  int index(ParameterKind kind, int type) {
    return firstOfKind[kind.ordinal()] + type;
  }

  /** The place of an ordered pair of types among the parameters of its kind. */
  int pair(int from, int to) {
    return from * (count() - 1) + (to > from ? to - 1 : to);
  }

  /** The class of a cell with these copies. */
  public static int classOf(int[] copies) {
    int held = 0;
    for (int type = 0; type < copies.length; type++) {
      held |= (-copies[type] >>> 31) << type;
    }
    return held;
  }

  private Object readResolve() {
    return of(names());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Types types && Arrays.equals(names, types.names);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(names);
  }

  @Override
  public String toString() {
    return names().toString();
  }
}
