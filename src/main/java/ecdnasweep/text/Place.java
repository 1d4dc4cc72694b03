package ecdnasweep.text;

import ecdnasweep.model.BadInputException;
import java.io.Serializable;
import java.util.Locale;

/**
 * Where something was written.
 *
 * @param source a file, or a {@code --set} argument
 * @param line from 1; 0 for the source as a whole
 */
public record Place(String source, int line) implements Serializable {
  public static final String SETTING = "--set ";

  public Place atLine(int number) {
    return new Place(source, number);
  }

  public boolean isSetting() {
    return source.startsWith(SETTING);
  }

  public BadInputException fault(String message) {
    return new BadInputException(say(message));
  }

  public BadInputException fault(String format, Object... parts) {
    return fault(String.format(Locale.ROOT, format, parts));
  }

  public String say(String message) {
    return (line == 0 || isSetting() ? source : source + ":" + line) + ": " + message;
  }
}
