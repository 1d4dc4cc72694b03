package ecdnasweep.paper;

import java.util.List;

/** A statement of the paper, and what a run's numbers say of it. */
public record Claim(String statement, Judgement judgement, List<String> evidence) {

  public enum Judgement {
    HOLDS("Holds"),
    HOLDS_IN_PART("Holds in part"),
    FAILS("Fails"),
    /** The run is too small to tell. */
    UNDECIDED("Undecided");

    private final String label;

    Judgement(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }

    /** Of a claim that is made for several cases. */
    static Judgement ofCases(List<Judgement> cases) {
      boolean anyHolds = cases.contains(HOLDS);
      if (cases.contains(FAILS)) {
        return anyHolds ? HOLDS_IN_PART : FAILS;
      }
      if (cases.contains(UNDECIDED)) {
        return anyHolds ? HOLDS_IN_PART : UNDECIDED;
      }
      return anyHolds ? HOLDS : UNDECIDED;
    }
  }
}
