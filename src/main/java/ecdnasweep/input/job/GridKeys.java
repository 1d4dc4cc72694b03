package ecdnasweep.input.job;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.ParameterKind.Role;
import ecdnasweep.model.Setting;
import ecdnasweep.model.Types;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The keys of a grid block and of its phases, which follow from the job's types. */
record GridKeys(Types types) {
  /** That of a block's axes, whatever the order of its lines: later keys vary faster. */
  static final Comparator<Setting> ORDER =
      Comparator.comparingInt(Setting::phase)
          .thenComparingInt(GridKeys::rank)
          .thenComparingInt(own -> own.parameter().index())
          .thenComparing(Setting::key);

  private static final String LET = ParameterKind.LET.key();
  private static final int MOST_LETS = 100;
  private static final Pattern PHASE = Pattern.compile("phase[1-9]\\d{0,5}");

  /** The user's own parameters lead. But a later phase begins with its trigger, and ends named. */
  private static int rank(Setting setting) {
    Parameter parameter = setting.parameter();
    if (parameter.kind().role() == Role.TRIGGER) {
      return Integer.MIN_VALUE;
    }
    if (setting.phase() > 1 && !parameter.isRate()) {
      return Integer.MAX_VALUE;
    }
    return parameter.isLet() ? -1 : parameter.kind().ordinal();
  }

  /** The number in a key such as {@code phase2}; 0 for any other key. */
  static int phaseOf(String key) {
    return PHASE.matcher(key).matches() ? Integer.parseInt(key.substring("phase".length())) : 0;
  }

  /** Dotted paths, without the phases and without those within {@code let} and {@code start}. */
  List<String> ofGrid() {
    return Keys.join(
        paths(
            parameter ->
                parameter.kind().role() != Role.TRIGGER
                    && parameter.kind() != ParameterKind.START_DETECTION),
        Keys.GRID);
  }

  private List<String> paths(Predicate<Parameter> wanted) {
    Stream<String> ofTypes =
        types.parameters().stream()
            .filter(wanted)
            .flatMap(parameter -> parameter.spellings().stream());
    return Stream.concat(ofTypes, Stream.of(LET)).toList();
  }

  /** Where a block sets each parameter, under whichever spelling. Refuses a key that is unknown. */
  SortedMap<Setting, Node> settings(Node block) {
    if (!block.block("phase1").keys().stream().allMatch(ParameterKind.NAME.key()::equals)) {
      block.refuse(
          "phase1",
          "is the grid itself, and takes only a name. Move its keys there; phase2 comes next.");
    }
    List<String> phases = block.keys().stream().filter(key -> phaseOf(key) > 1).toList();
    SortedMap<Setting, Node> found = new TreeMap<>(ORDER);
    collect(block, 1, Keys.join(Keys.join(ofGrid(), PointsFile.KEYS), phases), found);
    for (String key : phases) {
      collect(block.get(key), phaseOf(key), paths(Parameter::isPhased), found);
    }
    return found;
  }

  private void collect(Node block, int phase, List<String> paths, Map<Setting, Node> found) {
    for (String key : block.keys()) {
      if (paths.stream().noneMatch(path -> Keys.firstPart(path).equals(key))) {
        refuseOtherSpelling(block.get(key), key, paths);
      }
    }
    allowNested(block, paths);
    for (Parameter parameter : Keys.join(lets(block.block(LET)), types.parameters())) {
      for (String spelling : parameter.spellings()) {
        Node value = block.findPath(spelling);
        if (value != null && found.put(new Setting(phase, parameter), value) != null) {
          throw value.fault(
              "is another spelling of %s, which is set too. Keep one.", parameter.key());
        }
      }
    }
  }

  private List<Parameter> lets(Node lets) {
    List<String> names =
        lets.requireBlock("a block of your own parameters, such as let { drug = 0 }").keys();
    if (names.size() > MOST_LETS) {
      throw lets.fault("is past the limit of " + MOST_LETS + " parameters.");
    }
    for (String name : names) {
      Node let = lets.get(name);
      if (!name.matches(Types.NAME)) {
        throw let.fault(
            "needs another name: a letter, then up to 31 letters, digits or underscores.");
      }
      if (name.matches("copies|max|sum|product|phase_?\\d.*") || types.names().contains(name)) {
        throw let.fault("has a name that means something else in a formula. Rename it.");
      }
    }
    return names.stream().map(Parameter::let).toList();
  }

  /** Such as a column's name, or the paper's key in a job that names its types. */
  private void refuseOtherSpelling(Node node, String key, List<String> paths) {
    Parameter meant =
        types.find(key).or(() -> Types.PAPER.find(key).flatMap(this::sameAs)).orElse(null);
    if (meant != null && (meant.isLet() || paths.contains(meant.key()))) {
      throw node.fault("is not a known key. Did you mean " + meant.key() + "?");
    }
    if (meant != null && !meant.isPhased()) {
      throw node.fault("cannot change in a phase. Did you mean grid." + meant.key() + "?");
    }
  }

  private Optional<Parameter> sameAs(Parameter paper) {
    return types.parameters().stream()
        .filter(own -> own.kind() == paper.kind())
        .filter(own -> own.type() == paper.type() && own.target() == paper.target())
        .findFirst();
  }

  private static void allowNested(Node block, List<String> paths) {
    block.allow(paths.stream().map(Keys::firstPart).distinct().toList());
    for (String key : block.keys()) {
      List<String> inner =
          paths.stream()
              .filter(path -> path.startsWith(key + "."))
              .map(path -> path.substring(key.length() + 1))
              .toList();
      if (!inner.isEmpty()) {
        allowNested(block.get(key), inner);
      }
    }
  }
}
