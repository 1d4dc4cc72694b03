package ecdnasweep.design;

import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.Types;
import ecdnasweep.model.formula.FormulaMistake;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The product of some axes, of which the last varies fastest.
 *
 * @param phases how many there are, with the first
 * @param rows of a design, which vary slowest of all, so that more rows only add points at the end
 */
public record GridBlock(
    Types types,
    List<Axis> axes,
    int phases,
    @Nullable DesignRows rows,
    @Nullable PosteriorDraws posterior,
    Place place,
    Scope scope)
    implements Serializable {

  public GridBlock(Types types, List<Axis> axes, int phases, Place place) {
    this(types, axes, phases, null, null, place);
  }

  /** Refuses a formula with a name that means nothing here, and a key that one leaves idle. */
  public GridBlock(
      Types types,
      List<Axis> axes,
      int phases,
      @Nullable DesignRows rows,
      @Nullable PosteriorDraws posterior,
      Place place) {
    this(types, List.copyOf(axes), phases, rows, posterior, place, scope(types, axes, posterior));
    axes.forEach(axis -> checkNames(axis.setting(), axis.terms().stream()));
    if (rows != null) {
      rows.columns().forEach(column -> checkNames(column.setting(), column.terms().distinct()));
    }
    for (PosteriorDraws.Model model : models(posterior)) {
      model.terms().forEach((setting, term) -> checkNames(setting, Stream.of(term)));
    }
    List<Parameter> named = named();
    for (Axis axis : axes) {
      if (!named.contains(axis.setting().parameter())) {
        refuseIfIdle(axis.setting());
      }
    }
  }

  private static Scope scope(Types types, List<Axis> axes, @Nullable PosteriorDraws posterior) {
    List<Setting> settings = new ArrayList<>();
    axes.forEach(axis -> settings.add(axis.setting()));
    models(posterior).forEach(model -> settings.addAll(model.terms().keySet()));
    List<Parameter> lets =
        settings.stream()
            .map(Setting::parameter)
            .filter(Parameter::isLet)
            .distinct()
            .sorted(Comparator.comparing(Parameter::key))
            .toList();
    return new Scope(types, lets, posterior == null ? List.of() : posterior.parameters());
  }

  private static List<PosteriorDraws.Model> models(@Nullable PosteriorDraws posterior) {
    return posterior == null ? List.of() : posterior.models();
  }

  private void checkNames(Setting setting, Stream<Term> terms) {
    try {
      terms.forEach(term -> scope.check(setting.parameter(), term));
    } catch (FormulaMistake mistake) {
      throw fault(setting, String.valueOf(mistake.getMessage()));
    }
  }

  /** Of a key that no formula names. */
  private void refuseIfIdle(Setting setting) {
    List<ParameterKind> formulas = setting.parameter().kind().replacedBy();
    if (formulas.isEmpty()) {
      return;
    }
    String keys = Words.and(formulas.stream().map(ParameterKind::key).toList());
    List<Setting> unset =
        formulas.stream()
            .map(types::parameter)
            .filter(formula -> axisInForce(new Setting(setting.phase(), formula)) == null)
            .map(formula -> new Setting(1, formula))
            .toList();
    if (unset.isEmpty()) {
      throw fault(
          setting,
          "has no effect beside %s. Remove it, or name it in the formula.".formatted(keys));
    }
    if (models(posterior).stream().anyMatch(model -> model.terms().keySet().containsAll(unset))) {
      throw fault(
          setting,
          "has no effect, since the fit gives %s as a formula. Set that here, or one of its let."
              .formatted(keys));
    }
  }

  /** The parameters that its formulas name. */
  public List<Parameter> named() {
    return scope.named();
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
    return point(index, 0);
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

  /** The one point of a fit's block, with a value for each {@link Term.Drawn}. */
  Point pointOfDraw(double[] drawn) {
    return new PointBuilder(this, 0, prior -> new Term.Constant(drawn[prior]), null).build();
  }

  /** A fault at the place of this key, whose message goes on from the key. */
  BadInputException fault(Setting setting, String predicate) {
    return placeOf(setting).fault(setting.key() + " " + predicate);
  }

  /** The line that gives this key its value, or else that of the block. */
  Place placeOf(Setting setting) {
    Axis axis = axisInForce(setting);
    return axis == null ? place : axis.place();
  }

  /** The last to set this key, in its phase or an earlier one. */
  private @Nullable Axis axisInForce(Setting setting) {
    return axes.stream()
        .filter(axis -> axis.setting().parameter().equals(setting.parameter()))
        .filter(axis -> axis.setting().phase() <= setting.phase())
        .max(Comparator.comparingInt(axis -> axis.setting().phase()))
        .orElse(null);
  }
}
