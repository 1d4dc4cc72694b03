package ecdnasweep.job;

import ecdnasweep.model.BadInputException;
import java.io.Serializable;

/**
 * Where something was written.
 *
 * @param source a file, or a {@code --set} argument
 * @param line from 1; 0 for the source as a whole
 */
record Place(String source, int line) implements Serializable {
  static final String SETTING = "--set ";

  Place atLine(int number) {
    return new Place(source, number);
  }

  boolean isSetting() {
    return source.startsWith(SETTING);
  }

  BadInputException fault(String message) {
    return new BadInputException(say(message));
  }

  String say(String message) {
    return (line == 0 || isSetting() ? source : source + ":" + line) + ": " + message;
  }
}
