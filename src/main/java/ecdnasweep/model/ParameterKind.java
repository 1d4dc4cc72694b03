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
  /** The chance that a copy in a daughter turns into another type. */
  SWITCHING(
      "to",
      "chance that a %s copy turns into %s at a division",
      Subject.TYPE_PAIR,
      Role.RATE,
      Range.PROBABILITY,
      0),
  DIVISION("s", "division rate of %s cells", Subject.TYPE, Role.RATE, Range.RATE, 1),
  /** The founder's copies. The first type's default is 1. */
  FOUNDER("start", "founder's number of %s copies", Subject.TYPE, Role.FIXED, Range.COPIES, 0),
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
  MIX_DEATH("d_m", "death rate of mix cells", Subject.POINT, Role.RATE, Range.RATE, 0),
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
      "strength of co-segregation",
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
      "cost", "cost of a %s copy to the division rate", Subject.TYPE, Role.RATE, Range.COST, 0),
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
    TYPE_PAIR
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
  String meaning() {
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

  double defaultValue() {
    return defaultValue;
  }
}
