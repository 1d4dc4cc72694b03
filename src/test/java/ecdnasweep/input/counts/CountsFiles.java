package ecdnasweep.input.counts;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.input.hocon.HoconSources;
import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.input.hocon.Location;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.input.job.Overrides;
import ecdnasweep.job.Counts;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Start;
import ecdnasweep.model.Types;
import ecdnasweep.text.Place;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.assertj.core.api.AbstractThrowableAssert;

/** Reads counts files as the start of a job, for tests. */
final class CountsFiles {
  private CountsFiles() {}

  static SweepJob job(Path file, String keys) {
    return Jobs.sweep(
        "stop.time = 1\ngrid.start { " + keys + " }",
        Overrides.literal("start.file", file.toString()));
  }

  /** The same, after doing as a refusal says if it offers to skip rows. */
  static String cellsAfterSkipping(Path file, String keys) {
    try {
      return cells(file, keys);
    } catch (BadInputException e) {
      Matcher advice = Pattern.compile("skip = \\[.*?]").matcher(e.getMessage());
      if (!advice.find()) {
        throw e;
      }
      return cells(file, keys + "\n" + advice.group());
    }
  }

  /** Reads a block by itself. */
  static Counts read(String keys, Types types) {
    return CountsReader.samples(block(keys), types, new HashSet<>()).parts().get(0).data();
  }

  static Node block(String keys) {
    HoconSources sources = new HoconSources(JobFiles.LOCAL, (typed, known) -> "");
    return new Node(
        sources.parse(keys, new Place("job", 0), Location.NOWHERE).root(), "data", sources);
  }

  static List<Start.Group> groups(SweepJob job) {
    return job.points().get(0).start().groups();
  }

  /** Each cell's copies in order, as "3 3 12"; with red copies, as "3+1 12+0". */
  static String cells(Path file, String keys) {
    return shown(groups(job(file, keys)));
  }

  static String shown(List<Start.Group> groups) {
    boolean red = groups.stream().anyMatch(group -> group.state().copies(1) > 0);
    return groups.stream()
        .flatMap(group -> Collections.nCopies((int) group.cells(), group.state()).stream())
        .map(state -> state.copies(0) + (red ? "+" + state.copies(1) : ""))
        .collect(Collectors.joining(" "));
  }

  static String note(Path file, String keys) {
    return String.join("\n", job(file, keys).notes());
  }

  static AbstractThrowableAssert<?, ?> assertRefused(Path file, String keys) {
    return assertThatThrownBy(() -> job(file, keys)).isInstanceOf(BadInputException.class);
  }
}
