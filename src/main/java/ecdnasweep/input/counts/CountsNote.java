package ecdnasweep.input.counts;

import ecdnasweep.job.Counts;
import ecdnasweep.model.Start;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Says which cells were read, so that users can compare them with their own numbers. */
final class CountsNote {
  private static final int SAMPLES_NOTED = 12;

  private CountsNote() {}

  /** Such as: 2 cells with a mean of 15.00 copies of yellow (10 to 20) from "MYC". */
  static String of(
      List<Part<Counts>> parts, Map<Integer, String> sources, IntFunction<String> names) {
    List<String> samples = new ArrayList<>();
    for (Part<Counts> part : parts.subList(0, Math.min(SAMPLES_NOTED, parts.size()))) {
      List<String> means = new ArrayList<>();
      sources.forEach(
          (type, source) ->
              means.add(mean(part.data(), type, names.apply(type)) + " from " + source));
      samples.add(
          Words.count(part.data().cells(), "cell")
              + (part.dataset().isEmpty() ? "" : " of " + part.dataset())
              + (part.culture().isEmpty() ? "" : " in " + part.culture())
              + (part.at() == null ? "" : " at " + Numbers.exact(part.at()))
              + " with "
              + Words.and(means));
    }
    int more = parts.size() - samples.size();
    return String.join("; ", samples)
        + (more > 0 ? "; and " + Words.count(more, "more sample") : "");
  }

  private static String mean(Counts counts, int type, String name) {
    double total = 0;
    int least = Integer.MAX_VALUE;
    int most = 0;
    for (Start.Group group : counts.groups()) {
      int copies = group.state().copies(type);
      total += (double) group.cells() * copies;
      least = Math.min(least, copies);
      most = Math.max(most, copies);
    }
    String mean = Numbers.decimals(total / counts.cells(), 2);
    List<String> bins =
        counts.bins().stream().filter(b -> b.type() == type).map(Counts.Bin::written).toList();
    return bins.isEmpty()
        ? "a mean of %s copies of %s (%d to %d)".formatted(mean, name, least, most)
        : "a mean of at least %s copies of %s (ranges %s)".formatted(mean, name, Words.list(bins));
  }
}
