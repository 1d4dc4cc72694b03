package ecdnasweep.design;

import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.Types;
import ecdnasweep.text.Place;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The product of some axes, of which the last varies fastest. */
public final class GridBlock implements Serializable {
  private static final long serialVersionUID = 1;

  private final Types types;
  private final Axis[] axes;
  private final int phases;
  private final @Nullable DesignRows rows;
  private final @Nullable PosteriorDraws posterior;
  private final Place place;
  private final Scope scope;
  private final Parameter[] named;

  public GridBlock(Types types, List<Axis> axes, int phases, Place place) {
    this(types, axes, phases, null, null, place);
  }

  /**
   * Refuses a formula with a name that means nothing here, and a key that one leaves idle.
   *
   * @param phases how many there are, with the first
   * @param rows of a design, which vary slowest of all, so that more rows only add points at the
   *     end
   */
  public GridBlock(
      Types types,
      List<Axis> axes,
      int phases,
      @Nullable DesignRows rows,
      @Nullable PosteriorDraws posterior,
      Place place) {
    this.types = types;
    this.axes = axes.toArray(Axis[]::new);
    this.phases = phases;
    this.rows = rows;
    this.posterior = posterior;
    this.place = place;
    List<Parameter> lets =
        Stream.concat(
                axes.stream().map(Axis::setting),
                models().stream().flatMap(model -> model.terms().keySet().stream()))
            .map(Setting::parameter)
            .filter(Parameter::isLet)
            .distinct()
            .sorted(Comparator.comparing(Parameter::key))
            .toList();
    scope = new Scope(types, lets, posterior == null ? List.of() : posterior.parameters());
    named = new BlockRules(this).check().toArray(Parameter[]::new);
  }

  public Types types() {
    return types;
  }

  public List<Axis> axes() {
    return List.of(axes);
  }

  public int phases() {
    return phases;
  }

  public @Nullable DesignRows rows() {
    return rows;
  }

  public @Nullable PosteriorDraws posterior() {
    return posterior;
  }

  public Place place() {
    return place;
  }

  /** The parameters that its formulas name. */
  public List<Parameter> named() {
    return List.of(named);
  }

  Scope scope() {
    return scope;
  }

  /** Those of the posterior, if there is one. */
  List<PosteriorDraws.Model> models() {
    return posterior == null ? List.of() : posterior.models();
  }

  public int size() {
    return combinations() * (rows == null ? 1 : rows.count());
  }

  /** Of the axes' values. */
  public int combinations() {
    int size = 1;
    for (Axis axis : axes) {
      size *= axis.terms().size();
    }
    return size;
  }

  /** With a posterior, as in the first realisation. */
  public Point point(int index) {
    return point(index, 0L);
  }

  /** Only a posterior makes realisations differ. */
  public Point point(int index, long realisation) {
    int row = rows == null ? 0 : index / combinations();
    return new PointBuilder(
            this,
            index,
            column -> Objects.requireNonNull(rows).columns().get(column).term(row),
            posterior == null ? null : posterior.drawOf(realisation))
        .build();
  }

  /** With a value for each {@link Term.Drawn}. */
  public Point point(int index, double[] drawn) {
    return new PointBuilder(this, index, prior -> new Term.Constant(drawn[prior]), null).build();
  }

  /** A fault at the line that gives this key its value, whose message goes on from the key. */
  BadInputException fault(Setting setting, String predicate) {
    Place where =
        Stream.of(axes)
            .filter(axis -> axis.setting().parameter().equals(setting.parameter()))
            .filter(axis -> axis.setting().phase() <= setting.phase())
            .max(Comparator.comparingInt(axis -> axis.setting().phase()))
            .map(Axis::place)
            .orElse(place);
    return where.fault(setting.key() + " " + predicate);
  }
}
