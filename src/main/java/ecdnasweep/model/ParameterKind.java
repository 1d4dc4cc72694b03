package ecdnasweep.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Defines each key of a grid: its name, meaning, range and default, and where it may stand. The job
 * reader, the columns, ties, priors and the key of the random streams all follow from this.
 *
 * <p>A key with TYPE stands once for each type, and one with OTHER too for each ordered pair. Where
 * no role is given, it is {@link Role#RATE}. Columns come in this order, and a grid varies later
 * keys faster. A new kind may go anywhere.
 */
@SuppressWarnings("ImmutableEnumChecker") // A range is a record of numbers.
public enum ParameterKind {
  /** In the grid it names the arm, and in a later phase that phase. */
  NAME("name", "name", Role.NAME),
  FIRST_PHASE_NAME("phase1.name", "name of the first phase", Role.NAME),
  /** The user's own parameters, which {@link Parameter#let} makes. */
  LET("let", "parameter", Role.RATE, new Range(-1e15, true, 1e15, false)),
  /** The error of a fit's measurement. It may have a prior, but is no key of a grid. */
  ERROR("sd", "error of a measurement", Role.MEASUREMENT, new Range(0, false, 1e15, false)),
  DIVISION_FORMULA("division", "division rate", Role.RATE),
  DEATH_FORMULA("death", "death rate", Role.RATE),
  /** The chance that a copy in a daughter turns into another type. */
  SWITCHING(
      "TYPE.to.OTHER",
      "chance that a copy of TYPE turns into OTHER at a division",
      Range.PROBABILITY,
      0),
  DIVISION("TYPE.s", "division rate of TYPE cells", Range.RATE, 1),
  /** The cells at time 0 as a whole. It is no number of a phase, and has a reader of its own. */
  START("start", "the cells at the start", Role.FIXED),
  /** The founder's copies. The first type's default is 1. */
  FOUNDER("TYPE.start", "founder's number of TYPE copies", Role.FIXED, Range.COPIES, 0),
  START_SD("TYPE.start_sd", "spread of the founders' TYPE copies", Role.FIXED, Range.SPREAD, 0),
  FOUNDERS("founders", "number of starting cells", Role.FIXED, Range.CELLS),
  START_DETECTION(
      "start.detection", "chance that a copy of the start was seen", Role.FIXED, Range.SHARE, 1),
  /** Unless it is set, it follows {@link MixRule#MAX}. */
  MIX_DIVISION("s_m", "division rate of mix cells", Role.RATE, Range.RATE),
  /** The rule behind {@code s_m}, where mix cells differ so that one number cannot stand for it. */
  MIX_RULE("s_m_rule", "rule for the division rate of mix cells", Role.DERIVED, Range.RULE),
  FREE_DIVISION("s_0", "division rate of free cells", Range.RATE, 1),
  FREE_DEATH("d_0", "death rate of free cells", Range.RATE, 0),
  DEATH("TYPE.d", "death rate of TYPE cells", Range.RATE, 0),
  /** Unless it is set, it is the largest {@code d} of the types that the cell holds. */
  MIX_DEATH("d_m", "death rate of mix cells", Range.RATE, 0),
  /** Set where mix cells then differ, so that one number cannot stand for {@code d_m}. */
  MIX_DEATH_RULE("d_m_rule", "rule for the death rate of mix cells", Role.DERIVED, Range.RULE),
  HALF_DOSE("half_dose", "number of copies that gives half the full advantage", Range.DOSE, 0),
  HILL("hill", "steepness of the response to copies", Range.HILL, 1),
  COST("cost", "cost of a copy to the division rate", Range.COST, 0),
  COSEGREGATION("cosegregation", "chance that two types are split together", Range.PROBABILITY, 0),
  TYPE_HALF_DOSE(
      "TYPE.half_dose", "number of TYPE copies that gives half their advantage", Range.DOSE, 0),
  TYPE_HILL("TYPE.hill", "steepness of the response to TYPE copies", Range.HILL, 1),
  TYPE_COST("TYPE.cost", "cost of a copy of TYPE to the division rate", Range.COST, 0),
  KILL("TYPE.kill", "rate at which cells with TYPE copies are killed", Range.RATE, 0),
  KILL_DOSE("TYPE.kill_dose", "number of TYPE copies that gives half the killing", Range.DOSE, 0),
  GAIN("TYPE.gain", "chance that a daughter gains a new TYPE copy", Range.PROBABILITY, 0),
  SEGREGATION("TYPE.segregation", "segregation of TYPE copies", Range.SEGREGATION, 0),
  SPLIT(
      "TYPE.split",
      "chance that a copy of TYPE goes to the favoured daughter",
      Range.PROBABILITY,
      0.5),
  LOSS("TYPE.loss", "chance that a daughter's TYPE copy is lost", Range.PROBABILITY, 0),
  /** Unless it is set, it is the square root of {@code cosegregation}. */
  HUB("TYPE.hub", "chance that TYPE is split together with the other types", Range.PROBABILITY, 0),
  CAPACITY("capacity", "capacity in cells", Role.RATE, Range.CAPACITY),
  AT_CELLS("at_cells", "size that the population must reach", Role.TRIGGER, Range.CELLS),
  AT_TIME("at_time", "time of onset", Role.TRIGGER, Range.TIME),
  BELOW_CELLS(
      "below_cells", "size that the population must fall to", Role.TRIGGER, Range.CELLS_OR_NONE),
  AFTER("after", "wait since the phase before", Role.TRIGGER, Range.TIME),
  PASSAGE_AT_CELLS(
      "passage.at_cells", "size at which the culture is passaged", Role.FIXED, Range.CELLS),
  PASSAGE_EVERY("passage.every", "time between passages", Role.FIXED, Range.PERIOD),
  PASSAGE_KEEP("passage.keep", "number of cells kept at a passage", Role.FIXED, Range.CELLS),
  PASSAGE_SHARE("passage.share", "share of cells kept at a passage", Role.FIXED, Range.SHARE),
  /** The number of the phase that follows the last one. */
  REPEAT("repeat", "first phase that repeats", Role.FIXED, new Range(2, true, Limits.PHASES, true)),
  DOUBLING_TIME(
      "doubling_time",
      "doubling time of cells with rate 1",
      Role.FIXED,
      new Range(1e-9, true, 1e9, false),
      StrictMath.log(2)),
  DETECTION("detection", "chance that a copy is seen", Role.MEASUREMENT, Range.PROBABILITY, 1);

  private static final List<String> SEGREGATIONS = words(Segregation.values());
  private static final List<String> MIX_RULES = words(MixRule.values());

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

  private final String pattern;
  private final String key;
  private final String meaning;
  private final Role role;
  private final Range range;
  private final double defaultValue;

  /** Text: a name, or a formula in a cell's copies. */
  ParameterKind(String pattern, String meaning, Role role) {
    this(pattern, meaning, role, Range.RATE);
  }

  /** With no fixed default. */
  ParameterKind(String pattern, String meaning, Role role, Range range) {
    this(pattern, meaning, role, range, Double.NaN);
  }

  ParameterKind(String pattern, String meaning, Range range, double defaultValue) {
    this(pattern, meaning, Role.RATE, range, defaultValue);
  }

  ParameterKind(String pattern, String meaning, Role role, Range range, double defaultValue) {
    this.pattern = pattern;
    this.key = pattern.replace("TYPE.", "").replace(".OTHER", "");
    this.meaning = meaning;
    this.role = role;
    this.range = range;
    this.defaultValue = defaultValue;
  }

  private static List<String> words(Enum<?>[] choices) {
    return Arrays.stream(choices).map(choice -> choice.name().toLowerCase(Locale.ROOT)).toList();
  }

  /** Within a grid, or within the block of its type. */
  public String key() {
    return key;
  }

  /** Its whole key, with TYPE and OTHER for the types that it belongs to. */
  String pattern() {
    return pattern;
  }

  /** For a reader, with TYPE and OTHER like the {@link #pattern}. */
  public String meaning() {
    return meaning;
  }

  public Role role() {
    return role;
  }

  public Range range() {
    return range;
  }

  /** The words that it takes, of which its value is the index; none for a number. */
  public List<String> choices() {
    return switch (this) {
      case SEGREGATION -> SEGREGATIONS;
      case MIX_RULE, MIX_DEATH_RULE -> MIX_RULES;
      default -> List.of();
    };
  }

  /** Those that it takes in place of a number. */
  public List<MixRule> rules() {
    return switch (this) {
      case MIX_DIVISION -> List.of(MixRule.values());
      case MIX_DEATH -> List.of(MixRule.MAX);
      default -> List.of();
    };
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

  /** Whether its column holds text as it was typed. */
  public boolean isText() {
    return isFormula() || role == Role.NAME || this == START;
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
