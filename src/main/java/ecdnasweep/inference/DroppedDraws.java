package ecdnasweep.inference;

import ecdnasweep.job.FitModel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The draws of one model that gave no samples for one reason, with the range of one parameter among
 * them; with none if the model has none.
 *
 * @param example what the grid or the engine said of the first of them
 */
public record DroppedDraws(
    String model,
    String reason,
    int draws,
    @Nullable String parameter,
    double low,
    double high,
    @Nullable String example) {
  public DroppedDraws {
    model = Objects.requireNonNullElse(model, FitModel.UNNAMED);
  }
}
