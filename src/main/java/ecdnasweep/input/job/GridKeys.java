package ecdnasweep.input.job;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.ParameterKind.Role;
import ecdnasweep.model.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys of a grid block and of its phases, which follow from the job's types. */
record GridKeys(Types types) {
  private static final String LET = ParameterKind.LET.key();
  private static final int MOST_LETS = 100;
  private static final Pattern PHASE = Pattern.compile("phase[1-9]\\d{0,5}");

  static boolean isPhase(String key) {
    return PHASE.matcher(key).matches();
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

  /** Those that a block or a phase can set: the user's own that it names, then the types'. */
  List<Parameter> parametersOf(Node block) {
    Node lets = block.find(LET);
    if (lets != null && !lets.isBlock()) {
      throw lets.mustBe("a block of your own parameters, such as let { drug = 0 }", "");
    }
    List<String> names = lets == null ? List.of() : lets.keys();
    if (names.size() > MOST_LETS) {
      throw block.get(LET).fault("is past the limit of " + MOST_LETS + " parameters.");
    }
    for (String name : names) {
      if (!name.matches(Types.NAME)
          || name.matches("copies|max|sum|product|phase_?\\d.*")
          || types.names().contains(name)) {
        throw block
            .get(LET)
            .get(name)
            .fault(
                name.matches(Types.NAME)
                    ? "has a name that means something else in a formula. Rename it."
                    : "needs another name: a letter, then up to 31 letters, digits or underscores.");
      }
    }
    return Stream.concat(names.stream().sorted().map(Parameter::let), types.parameters().stream())
        .toList();
  }

  /** Refuses any key of a block that is not known, and returns its number of phases. */
  int checkBlock(Node block) {
    List<String> phases = new ArrayList<>(block.keys().stream().filter(GridKeys::isPhase).toList());
    if (phases.remove("phase1")
        && !block.get("phase1").keys().stream().allMatch(ParameterKind.NAME.key()::equals)) {
      throw block
          .get("phase1")
          .fault(
              "is the grid itself, and takes only a name. Move its keys there; phase2 comes next.");
    }
    for (String key : phases) {
      int phase = Integer.parseInt(key.substring("phase".length()));
      if (phase > 2 && !block.has("phase" + (phase - 1))) {
        throw block.get(key).fault("has no phase before it. Number the phases 2, 3, and so on.");
      }
      if (phase > Limits.PHASES) {
        throw block.get(key).fault("is past the limit of " + Limits.PHASES + " phases.");
      }
    }
    allow(
        block,
        Keys.join(Keys.join(ofGrid(), PointsFile.KEYS), phases).stream().distinct().toList());
    phases.forEach(key -> allow(block.get(key), paths(Parameter::isPhased)));
    return 1 + phases.size();
  }

  private void allow(Node block, List<String> paths) {
    for (String key : block.keys()) {
      if (paths.stream().noneMatch(path -> firstPart(path).equals(key))) {
        refuseOtherSpelling(block.get(key), key, paths);
      }
    }
    allowNested(block, paths);
  }

  /** Such as a column's name, or the paper's key in a job that names its types. */
  private void refuseOtherSpelling(Node node, String key, List<String> paths) {
    Optional<Parameter> meant =
        types
            .find(key)
            .or(
                () ->
                    Types.PAPER
                        .find(key)
                        .filter(
                            own ->
                                own.type() >= 0
                                    && Math.max(own.type(), own.target()) < types.count())
                        .map(own -> sameAs(own)));
    if (meant.isPresent() && (meant.get().isLet() || paths.contains(meant.get().key()))) {
      throw node.fault("is not a known key. Did you mean " + meant.get().key() + "?");
    }
    if (meant.isPresent() && !meant.get().isPhased()) {
      throw node.fault("cannot change in a phase. Did you mean grid." + meant.get().key() + "?");
    }
  }

  private Parameter sameAs(Parameter paper) {
    return types.parameters().stream()
        .filter(
            own ->
                own.kind() == paper.kind()
                    && own.type() == paper.type()
                    && own.target() == paper.target())
        .findFirst()
        .orElseThrow();
  }

  private static void allowNested(Node block, List<String> paths) {
    block.allow(paths.stream().map(GridKeys::firstPart).distinct().toList());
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

  static String firstPart(String path) {
    return path.contains(".") ? path.substring(0, path.indexOf('.')) : path;
  }

  /** Where a block sets a parameter, under whichever spelling. */
  static @Nullable Node find(Node block, Parameter parameter) {
    List<Node> found =
        parameter.spellings().stream().map(block::findPath).filter(Objects::nonNull).toList();
    if (found.size() > 1) {
      throw found
          .get(1)
          .fault(
              "is another spelling of %s, which is set too. Keep one.".formatted(parameter.key()));
    }
    return found.isEmpty() ? null : found.get(0);
  }
}
