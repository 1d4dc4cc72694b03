package ecdnasweep.paper;

import ecdnasweep.report.page.Tone;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A statement of the paper, and what a run's numbers say of it, case by case. */
public record Claim(String statement, Set<Judgement> cases, List<String> evidence) {

  public enum Judgement {
    HOLDS,
    HOLDS_IN_PART,
    FAILS,
    /** The run is too small to tell. */
    UNDECIDED;

    public String label() {
      return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    Tone tone() {
      return switch (this) {
        case HOLDS -> Tone.GOOD;
        case HOLDS_IN_PART -> Tone.DOUBTFUL;
        case FAILS -> Tone.BAD;
        case UNDECIDED -> Tone.PLAIN;
      };
    }
  }

  Claim(String statement) {
    this(statement, EnumSet.noneOf(Judgement.class), new ArrayList<>());
  }

  void addCase(String setting, Judgement judgement, String reason) {
    cases.add(judgement);
    evidence.add(setting + ": " + judgement.label().toLowerCase(Locale.ROOT) + ". " + reason + ".");
  }

  public Judgement judgement() {
    if (cases.contains(Judgement.HOLDS)) {
      return cases.size() > 1 ? Judgement.HOLDS_IN_PART : Judgement.HOLDS;
    }
    return cases.contains(Judgement.FAILS) ? Judgement.FAILS : Judgement.UNDECIDED;
  }
}
