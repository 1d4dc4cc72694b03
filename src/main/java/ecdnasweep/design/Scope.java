package ecdnasweep.design;

import ecdnasweep.model.BadInputException;
import ecdnasweep.model.MixRule;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.Setting;
import ecdnasweep.model.Types;
import ecdnasweep.model.ValueType;
import ecdnasweep.model.formula.Formula;
import ecdnasweep.text.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the names in the formulas of one block mean. */
public final class Scope implements Serializable {
  private static final String ALL_COPIES = "copies";
  private static final String OF_FIT = "fit.";
  private static final long serialVersionUID = 1;
  private static final Pattern PARTS = Pattern.compile("(grid\\.)?(?:phase_?([1-9]\\d?)[._])?(.+)");

  sealed interface Meaning extends Serializable {}

  /** A parameter in the phase with this number; with 0, in whichever phase is in force. */
  record Key(int phase, Parameter parameter) implements Meaning {
    Setting during(int current) {
      return new Setting(!parameter.isPhased() ? 1 : phase > 0 ? phase : current, parameter);
    }
  }

  record CellCopies(int types) implements Meaning {}

  /** The parameter of a fit at this index among {@link PosteriorDraws#parameters}. */
  record Fitted(int index) implements Meaning {}

  private record Use(String owner, String name) implements Serializable {}

  final Types types;
  final @Nullable PosteriorDraws posterior;
  private final Parameter[] lets;

  /** A grid asks for the same few names at each of its points. */
  private final ConcurrentHashMap<Use, Meaning> meanings = new ConcurrentHashMap<>();

  /** Refuses a name without a meaning, in these axes or in the fit that the job builds on. */
  public Scope(Types types, List<Axis> axes, @Nullable PosteriorDraws posterior) {
    this.types = types;
    this.posterior = posterior;
    List<Map<Setting, Term>> inherited = inherited();
    Set<Parameter> given = new TreeSet<>(Comparator.comparing(Parameter::key));
    axes.forEach(axis -> given.add(axis.setting().parameter()));
    inherited.forEach(model -> model.keySet().forEach(key -> given.add(key.parameter())));
    lets = given.stream().filter(Parameter::isLet).toArray(Parameter[]::new);
    axes.forEach(axis -> axis.terms().forEach(term -> check(axis.setting(), term)));
    inherited.forEach(model -> model.forEach(this::check));
  }

  /** What each model of the posterior gives the keys that the block leaves out. */
  public List<Map<Setting, Term>> inherited() {
    return posterior == null
        ? List.of()
        : posterior.models().stream().map(PosteriorDraws.Model::terms).toList();
  }

  /** The user's own parameters, in any phase. */
  public List<Parameter> lets() {
    return Arrays.asList(lets);
  }

  private void check(Setting owner, Term term) {
    if (term instanceof Expression expression) {
      for (Formula leaf : expression.formula().leaves().toList()) {
        if (leaf instanceof Formula.Name name) {
          meaning(owner.parameter(), expression, name);
        }
      }
    }
  }

  /** Whether a formula names it. */
  public boolean names(Parameter parameter) {
    return meanings.values().stream()
        .anyMatch(meaning -> meaning instanceof Key key && key.parameter().equals(parameter));
  }

  /** Of a name in a formula of {@code owner}. */
  Meaning meaning(Parameter owner, Expression term, Formula.Name name) {
    return meanings.computeIfAbsent(
        new Use(owner.key(), name.name()),
        use -> find(owner, name.name()).orElseThrow(() -> mistake(owner, term, name)));
  }

  /** One word alone may as well be meant for a number or a rule. */
  private BadInputException mistake(Parameter owner, Expression term, Formula.Name name) {
    String why = whyUnknown(owner, name.name());
    return term.isTie() && !owner.kind().isFormula()
        ? new BadInputException(
            "%s must be %s or another parameter's name, but %s"
                .formatted(term.subject(), owner.range().describe(), why))
        : Expression.mistake(term.text(), term.subject(), name.position(), why);
  }

  private List<String> fitted() {
    return posterior == null ? List.of() : posterior.parameters();
  }

  private Optional<Meaning> find(Parameter owner, String name) {
    int type = types.names().indexOf(name);
    if (owner.kind().isFormula() && (type >= 0 || name.equals(ALL_COPIES))) {
      return Optional.of(new CellCopies(type >= 0 ? 1 << type : types.classes() - 1));
    }
    if (name.startsWith(OF_FIT)) {
      int index = fitted().indexOf(name.substring(OF_FIT.length()).replace('.', '_'));
      return index < 0 ? Optional.empty() : Optional.of(new Fitted(index));
    }
    Matcher parts = PARTS.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String key = parts.group(3);
    boolean ofGrid = parts.group(1) != null;
    int phase = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
    // The nearest meaning wins: the user's own name, the key in the same type's block, the grid's.
    boolean inBlock = !ofGrid && phase == 0 && owner.type() >= 0 && owner.key().contains(".");
    return Stream.of(
            ofGrid ? "" : "let." + key, inBlock ? types.name(owner.type()) + "." + key : "", key)
        .flatMap(spelling -> types.find(spelling).stream())
        .filter(this::isNumber)
        .findFirst()
        .map(parameter -> new Key(phase, parameter));
  }

  private boolean isNumber(Parameter parameter) {
    return parameter.isLet()
        ? lets().contains(parameter)
        : new Setting(1, parameter).type() != ValueType.TEXT;
  }

  private String whyUnknown(Parameter owner, String name) {
    if (types.names().contains(name) || name.equals(ALL_COPIES)) {
      return "%s differs from cell to cell, so it can stand only in division and death."
          .formatted(name);
    }
    if (name.startsWith(OF_FIT)) {
      List<String> known = fitted().stream().map(own -> OF_FIT + own).toList();
      return known.isEmpty()
          ? "it names a fit, and this job has none. Add posterior = \"FOLDER\"."
          : "the fit has no such parameter. " + Words.suggest(name, known, "names");
    }
    List<String> known = new ArrayList<>();
    lets().forEach(let -> known.add(let.letName()));
    if (owner.kind().isFormula()) {
      known.addAll(types.names());
      known.add(ALL_COPIES);
    }
    known.addAll(owner.kind().rules().stream().map(MixRule::key).toList());
    types.parameters().stream()
        .filter(this::isNumber)
        .forEach(key -> known.addAll(key.spellings()));
    String advice =
        "To make it a parameter, add let."
            + Words.shorten(name.replaceFirst("^let[._]", ""))
            + " = 1.";
    if (owner.kind().isFormula()) {
      advice += " A cell's copies are called " + Words.list(types.names()) + ", or copies in all.";
    }
    Optional<String> meant = Words.nearest(name, known).map(own -> "Did you mean " + own + "?");
    return Words.shorten(name) + " is not known. " + meant.orElse(advice);
  }
}
