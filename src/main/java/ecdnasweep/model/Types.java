package ecdnasweep.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  private static final Map<String, String> PAPER_KEYS =
      Map.of(
          "yellow.to.red",
          "p_y",
          "red.to.yellow",
          "p_r",
          "yellow.s",
          "s_y",
          "red.s",
          "s_r",
          "yellow.start",
          "y0",
          "red.start",
          "r0",
          "yellow.d",
          "d_y",
          "red.d",
          "d_r");

  /** The default. Its keys and columns are spelt as in the paper. */
  public static final Types PAPER = new Types(List.of("yellow", "red"), PAPER_KEYS);

  private final String[] names;
  private final transient List<Parameter> parameters = new ArrayList<>();
  private final transient int[] firstOfKind = new int[ParameterKind.values().length];

  private Types(List<String> names, Map<String, String> shortKeys) {
    this.names = names.toArray(String[]::new);
    for (ParameterKind kind : ParameterKind.values()) {
      firstOfKind[kind.ordinal()] = parameters.size();
      switch (kind.subject()) {
        case POINT -> add(kind, -1, -1, shortKeys);
        case TYPE -> IntStream.range(0, count()).forEach(type -> add(kind, type, -1, shortKeys));
        case TYPE_PAIR ->
            IntStream.range(0, count()).forEach(type -> addPairs(kind, type, shortKeys));
        case USER -> {}
      }
    }
  }

  private void addPairs(ParameterKind kind, int type, Map<String, String> shortKeys) {
    for (int target = 0; target < count(); target++) {
      if (target != type) {
        add(kind, type, target, shortKeys);
      }
    }
  }

  private void add(ParameterKind kind, int type, int target, Map<String, String> shortKeys) {
    String key =
        (type < 0 ? "" : names[type] + ".") + kind.key() + (target < 0 ? "" : "." + names[target]);
    String meaning =
        kind.meaning().formatted(type < 0 ? "" : names[type], target < 0 ? "" : names[target]);
    parameters.add(
        new Parameter(
            parameters.size(), kind, type, target, shortKeys.getOrDefault(key, key), key, meaning));
  }

  public static Types of(List<String> names) {
    return names.equals(PAPER.names()) ? PAPER : new Types(names, Map.of());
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
    return parameters.stream()
        .filter(
            parameter ->
                parameter.spellings().stream()
                    .anyMatch(own -> own.replace('.', '_').equals(column)))
        .findFirst();
  }

  int index(ParameterKind kind, int type) {
    return firstOfKind[kind.ordinal()] + type;
  }

  int switchingIndex(int from, int to) {
    return index(ParameterKind.SWITCHING, from * (count() - 1) + (to > from ? to - 1 : to));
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
