package ecdnasweep.model;

/** A realisation has outgrown one of the {@link Limits}. A sweep ends with it; a fit counts it. */
public final class LimitException extends BadInputException {
  private static final long serialVersionUID = 1;

  public LimitException(String message) {
    super(message);
  }
}
