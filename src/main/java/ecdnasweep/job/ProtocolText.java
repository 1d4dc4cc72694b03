package ecdnasweep.job;

import ecdnasweep.model.Event;
import ecdnasweep.model.Point;
import java.util.List;
import java.util.Optional;

/** Forwards to {@link ModelText}. */
public record ProtocolText(Point point, String unit) {
  public List<String> all() {
    return new ModelText(point, unit).protocol();
  }

  public String phase(int index) {
    return new ModelText(point, unit).phase(index);
  }

  public String trigger(int index) {
    return new ModelText(point, unit).trigger(index);
  }

  public Optional<String> repeat() {
    return new ModelText(point, unit).repeat();
  }

  public Optional<String> passage() {
    return new ModelText(point, unit).passage();
  }

  public static String event(Event event) {
    return ModelText.event(event);
  }
}
