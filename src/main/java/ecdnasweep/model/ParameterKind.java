package ecdnasweep.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Defines each key of a grid: its name, meaning, range and default, and where it may stand. The job
 * reader, the columns, ties, priors and the key of the random streams all follow from this.
 *
 * <p>Columns come in this order, and a grid varies later keys faster. A new kind may go anywhere.
 */
@SuppressWarnings("ImmutableEnumChecker") // The fields are records and unmodifiable lists.
public enum ParameterKind {
  /** In the grid it names the arm, and in a later phase that phase. */
  NAME("name", "name", Role.NAME),
  FIRST_PHASE_NAME("phase1.name", "name of the first phase", Role.NAME),
  /** The user's own parameters, which {@link Parameter#let} makes. */
  LET(
      "let",
      "parameter %s",
      Subject.USER,
      Role.RATE,
      new Range(-1e15, true, 1e15, false),
      Double.NaN),
  /** The error of a fit's measurement. It may have a prior, but is no key of a grid. */
  ERROR(
      "sd",
      "error of a measurement",
      Subject.USER,
      Role.MEASUREMENT,
      new Range(0, false, 1e15, false),
      Double.NaN),
  DIVISION_FORMULA("division", "division rate", Role.RATE),
  DEATH_FORMULA("death", "death rate", Role.RATE),
  /** The chance that a copy in a daughter turns into another type. */
  SWITCHING(
      "to",
      "chance that a copy of %s turns into %s at a division",
      Subject.TYPE_PAIR,
      Role.RATE,
      Range.PROBABILITY,
      0),
  DIVISION("s", "division rate of %s cells", Subject.TYPE, Role.RATE, Range.RATE, 1),
  /** The founder's copies. The first type's default is 1. */
  FOUNDER("start", "founder's number of %s copies", Subject.TYPE, Role.FIXED, Range.COPIES, 0),
  START_SD(
      "start_sd",
      "spread of the founders' %s copies",
      Subject.TYPE,
      Role.FIXED,
      new Range(0, true, 1e4, false),
      0),
  FOUNDERS(
      "founders", "number of starting cells", Subject.POINT, Role.FIXED, Range.CELLS, Double.NaN),
  START_DETECTION(
      "start.detection",
      "chance that a copy of the start was seen",
      Subject.POINT,
      Role.FIXED,
      new Range(0, false, 1, false),
      1),
  /** Unless it is set, it follows {@link MixRule#MAX}. */
  MIX_DIVISION(
      "s_m", "division rate of mix cells", Subject.POINT, Role.RATE, Range.RATE, Double.NaN),
  /** The rule behind {@code s_m}, where mix cells differ so that one number cannot stand for it. */
  MIX_RULE(
      "s_m_rule",
      "rule for the division rate of mix cells",
      Subject.POINT,
      Role.DERIVED,
      MixRule.values(),
      Double.NaN),
  FREE_DIVISION("s_0", "division rate of free cells", Subject.POINT, Role.RATE, Range.RATE, 1),
  FREE_DEATH("d_0", "death rate of free cells", Subject.POINT, Role.RATE, Range.RATE, 0),
  DEATH("d", "death rate of %s cells", Subject.TYPE, Role.RATE, Range.RATE, 0),
  /** Unless it is set, it is the largest {@code d} of the types that the cell holds. */
  MIX_DEATH("d_m", "death rate of mix cells", Subject.POINT, Role.RATE, Range.RATE, 0),
  /** Set where mix cells then differ, so that one number cannot stand for {@code d_m}. */
  MIX_DEATH_RULE(
      "d_m_rule",
      "rule for the death rate of mix cells",
      Subject.POINT,
      Role.DERIVED,
      new MixRule[] {MixRule.MAX},
      Double.NaN),
  HALF_DOSE(
      "half_dose",
      "number of copies that gives half the full advantage",
      Subject.POINT,
      Role.RATE,
      Range.DOSE,
      0),
  HILL("hill", "steepness of the response to copies", Subject.POINT, Role.RATE, Range.HILL, 1),
  COST("cost", "cost of a copy to the division rate", Subject.POINT, Role.RATE, Range.COST, 0),
  COSEGREGATION(
      "cosegregation",
      "chance that two types are split together",
      Subject.POINT,
      Role.RATE,
      Range.PROBABILITY,
      0),
  TYPE_HALF_DOSE(
      "half_dose",
      "number of %s copies that gives half their advantage",
      Subject.TYPE,
      Role.RATE,
      Range.DOSE,
      0),
  TYPE_HILL(
      "hill", "steepness of the response to %s copies", Subject.TYPE, Role.RATE, Range.HILL, 1),
  TYPE_COST(
      "cost", "cost of a copy of %s to the division rate", Subject.TYPE, Role.RATE, Range.COST, 0),
  KILL(
      "kill",
      "rate at which cells with %s copies are killed",
      Subject.TYPE,
      Role.RATE,
      Range.RATE,
      0),
  KILL_DOSE(
      "kill_dose",
      "number of %s copies that gives half the killing",
      Subject.TYPE,
      Role.RATE,
      Range.DOSE,
      0),
  GAIN(
      "gain",
      "chance that a daughter gains a new %s copy",
      Subject.TYPE,
      Role.RATE,
      Range.PROBABILITY,
      0),
  SEGREGATION(
      "segregation", "segregation of %s copies", Subject.TYPE, Role.RATE, Segregation.values(), 0),
  SPLIT(
      "split",
      "chance that a copy of %s goes to the favoured daughter",
      Subject.TYPE,
      Role.RATE,
      Range.PROBABILITY,
      0.5),
  LOSS(
      "loss",
      "chance that a daughter's %s copy is lost",
      Subject.TYPE,
      Role.RATE,
      Range.PROBABILITY,
      0),
  /** Unless it is set, it is the square root of {@code cosegregation}. */
  HUB(
      "hub",
      "chance that %s is split together with the other types",
      Subject.TYPE,
      Role.RATE,
      Range.PROBABILITY,
      0),
  CAPACITY(
      "capacity",
      "capacity in cells",
      Subject.POINT,
      Role.RATE,
      new Range(1, true, (double) Limits.CELLS, false),
      Double.NaN),
  AT_CELLS(
      "at_cells",
      "size that the population must reach",
      Subject.POINT,
      Role.TRIGGER,
      Range.CELLS,
      Double.NaN),
  AT_TIME("at_time", "time of onset", Subject.POINT, Role.TRIGGER, Range.TIME, Double.NaN),
  BELOW_CELLS(
      "below_cells",
      "size that the population must fall to",
      Subject.POINT,
      Role.TRIGGER,
      Range.CELLS_OR_NONE,
      Double.NaN),
  AFTER(
      "after", "wait since the phase before", Subject.POINT, Role.TRIGGER, Range.TIME, Double.NaN),
  PASSAGE_AT_CELLS(
      "passage.at_cells",
      "size at which the culture is passaged",
      Subject.POINT,
      Role.FIXED,
      Range.CELLS,
      Double.NaN),
  PASSAGE_EVERY(
      "passage.every",
      "time between passages",
      Subject.POINT,
      Role.FIXED,
      Range.PERIOD,
      Double.NaN),
  PASSAGE_KEEP(
      "passage.keep",
      "number of cells kept at a passage",
      Subject.POINT,
      Role.FIXED,
      Range.CELLS,
      Double.NaN),
  PASSAGE_SHARE(
      "passage.share",
      "share of cells kept at a passage",
      Subject.POINT,
      Role.FIXED,
      new Range(0, false, 1, false),
      Double.NaN),
  /** The number of the phase that follows the last one. */
  REPEAT(
      "repeat",
      "first phase that repeats",
      Subject.POINT,
      Role.FIXED,
      new Range(2, true, Limits.PHASES, true),
      Double.NaN),
  DOUBLING_TIME(
      "doubling_time",
      "doubling time of cells with rate 1",
      Subject.POINT,
      Role.FIXED,
      new Range(1e-9, true, 1e9, false),
      StrictMath.log(2)),
  DETECTION(
      "detection",
      "chance that a copy is seen",
      Subject.POINT,
      Role.MEASUREMENT,
      Range.PROBABILITY,
      1);

  /** What has a value of its own. */
  public enum Subject {
    POINT,
    TYPE,
    /** Each type, towards each other one. */
    TYPE_PAIR,
    /** Each name that the job gives. */
    USER
  }

  /** Where a parameter may be set. */
  public enum Role {
    /** In any phase. It holds until a later phase changes it. */
    RATE,
    /** In a phase after the first, which it begins. */
    TRIGGER,
    /** Once for a point. */
    FIXED,
    /** Once for a point. It changes what is seen, so it is left out of the streams' key. */
    MEASUREMENT,
    /** A word for people, which changes no value. */
    NAME,
    /** Nowhere: it follows from other keys. */
    DERIVED
  }

  private final String key;
  private final String meaning;
  private final Subject subject;
  private final Role role;
  private final Range range;
  private final List<String> choices;
  private final double defaultValue;

  ParameterKind(
      String key, String meaning, Subject subject, Role role, Range range, double defaultValue) {
    this(key, meaning, subject, role, range, List.of(), defaultValue);
  }

  /** Text: a name, or a formula in a cell's copies. */
  ParameterKind(String key, String meaning, Role role) {
    this(key, meaning, Subject.POINT, role, Range.RATE, Double.NaN);
  }

  /** A choice among words, whose value is the word's index. */
  ParameterKind(
      String key,
      String meaning,
      Subject subject,
      Role role,
      Enum<?>[] choices,
      double defaultValue) {
    this(
        key,
        meaning,
        subject,
        role,
        new Range(0, true, choices.length - 1, true),
        Arrays.stream(choices).map(choice -> choice.name().toLowerCase(Locale.ROOT)).toList(),
        defaultValue);
  }

  ParameterKind(
      String key,
      String meaning,
      Subject subject,
      Role role,
      Range range,
      List<String> choices,
      double defaultValue) {
    this.key = key;
    this.meaning = meaning;
    this.subject = subject;
    this.role = role;
    this.range = range;
    this.choices = choices;
    this.defaultValue = defaultValue;
  }

  /** Within a grid, or within the block of its type. */
  public String key() {
    return key;
  }

  /** For a reader, with %s for each type that it belongs to. */
  public String meaning() {
    return meaning;
  }

  public Subject subject() {
    return subject;
  }

  public Role role() {
    return role;
  }

  public Range range() {
    return range;
  }

  /** The words that it takes; none for a number. */
  public List<String> choices() {
    return choices;
  }

  /** Those that it takes in place of a number. */
  public List<MixRule> rules() {
    return this == MIX_DIVISION
        ? List.of(MixRule.values())
        : this == MIX_DEATH ? List.of(MixRule.MAX) : List.of();
  }

  /** Whether its value is a number of events in the model's unit of time. */
  public boolean isPerTime() {
    return switch (this) {
      case DIVISION, MIX_DIVISION, FREE_DIVISION, DEATH, MIX_DEATH, FREE_DEATH, KILL -> true;
      default -> false;
    };
  }

  /** Whether it is a rate as a formula in a cell's copies. */
  public boolean isFormula() {
    return this == DIVISION_FORMULA || this == DEATH_FORMULA;
  }

  /** Whether its value is {@link Phase#text}. */
  public boolean isText() {
    return isFormula() || role == Role.NAME;
  }

  /** The formulas that, together, leave this key without effect; none for most. */
  public List<ParameterKind> replacedBy() {
    return switch (this) {
      case DIVISION,
          MIX_DIVISION,
          MIX_RULE,
          FREE_DIVISION,
          HALF_DOSE,
          HILL,
          COST,
          TYPE_HALF_DOSE,
          TYPE_COST ->
          List.of(DIVISION_FORMULA);
      case DEATH, MIX_DEATH, MIX_DEATH_RULE, FREE_DEATH, KILL, KILL_DOSE -> List.of(DEATH_FORMULA);
      case TYPE_HILL -> List.of(DIVISION_FORMULA, DEATH_FORMULA);
      default -> List.of();
    };
  }

  double defaultValue() {
    return defaultValue;
  }
}
