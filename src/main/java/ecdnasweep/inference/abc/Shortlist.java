package ecdnasweep.inference.abc;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The nearest draws of each model. Lists merge to the same result in any order. */
public final class Shortlist {
  private final int limit;
  private final Comparator<ScoredDraw> nearestFirst;
  private List<ScoredDraw> draws = new ArrayList<>();
  private int trimmedSize;

  /**
   * Holds up to {@code limit} draws of each model.
   *
   * @param inRounds whether later draws come from other proposals. Ties then go by lot: were they
   *     given to the earlier draw, the weights, which count on all rounds, would be wrong.
   */
  public Shortlist(int limit, boolean inRounds) {
    this.limit = limit;
    nearestFirst =
        Comparator.comparingDouble(ScoredDraw::distance)
            .thenComparingLong(
                draw -> inRounds ? draw.number() * 0x9e3779b97f4a7c15L : draw.number());
  }

  public void offer(ScoredDraw draw) {
    draws.add(draw);
    if (draws.size() > 2 * Math.max(limit, trimmedSize)) {
      trim();
    }
  }

  public List<ScoredDraw> nearestFirst() {
    trim();
    return List.copyOf(draws);
  }

  private void trim() {
    draws.sort(nearestFirst);
    Map<Integer, Integer> ofModel = new HashMap<>();
    List<ScoredDraw> nearest = new ArrayList<>();
    for (ScoredDraw draw : draws) {
      if (ofModel.merge(draw.model(), 1, Integer::sum) <= limit) {
        nearest.add(draw);
      }
    }
    draws = nearest;
    trimmedSize = nearest.size();
  }
}
