package ecdnasweep.theory.equation;

/** Ends the work on a point that is out of reach. */
public final class Unsolvable extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Omission omission;

  Unsolvable(Omission omission) {
    super(omission.reason());
    this.omission = omission;
  }

  public Omission omission() {
    return omission;
  }
}
