package ecdnasweep.model;

/** A fault that the user can mend. Its message names the place and the fix, and is shown alone. */
public class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
