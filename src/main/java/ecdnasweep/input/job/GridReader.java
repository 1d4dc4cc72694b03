package ecdnasweep.input.job;

import ecdnasweep.design.Axis;
import ecdnasweep.design.GridBlock;
import ecdnasweep.design.Prior;
import ecdnasweep.design.Term;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.job.AxisReader.Values;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.text.Place;
import ecdnasweep.text.TypedNumbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads {@code grid}, one block after another. */
final class GridReader {
  private static final int PHASES = 50;
  private static final Pattern PHASE = Pattern.compile("phase[1-9]\\d{0,5}");

  private final Clock clock;
  private final boolean fit;
  private final Set<String> notes;
  private final StartReader starts;
  private final List<GridBlock> blocks = new ArrayList<>();
  private final List<Object> resolved = new ArrayList<>();
  private final List<Prior> priors = new ArrayList<>();
  private final Set<Setting> further =
      new TreeSet<>(Comparator.comparingInt(Setting::phase).thenComparing(Setting::parameter));
  private long points;

  /** Reads the grid of a job, which may have none. */
  GridReader(Node job, Clock clock, Set<String> notes) {
    this.clock = clock;
    this.fit = job.has("fit");
    this.notes = notes;
    this.starts = new StartReader(notes);
    Node grid = job.find("grid");
    if (grid == null) {
      new BlockReader(null, job.place().atLine(0)).read();
      return;
    }
    if (grid.items().isEmpty() || (fit && grid.items().size() > 1)) {
      throw grid.mustBe(fit ? "one block in a fit" : "a block in braces, or a list of them", "");
    }
    for (Node block : grid.items()) {
      new BlockReader(block, block.place()).read();
    }
  }

  static boolean isKey(String key) {
    return Keys.GRID.contains(key) || PHASE.matcher(key).matches();
  }

  List<GridBlock> blocks() {
    return blocks;
  }

  List<Prior> priors() {
    return List.copyOf(priors);
  }

  int largestStart() {
    return starts.largest();
  }

  List<PointColumn> columns() {
    List<PointColumn> columns = new ArrayList<>(PointColumn.PAPER);
    if (starts.hasPopulation()) {
      columns.add(new PointColumn.StartName());
    }
    columns.addAll(further);
    return List.copyOf(columns);
  }

  Object resolved() {
    return resolved.size() == 1 ? resolved.get(0) : resolved;
  }

  /** Takes the keys in a fixed order, so that their order in the file changes nothing. */
  private final class BlockReader {
    private final @Nullable Node block;
    private final Place place;
    private final List<Axis> axes = new ArrayList<>();
    private final Map<String, Object> written = new LinkedHashMap<>();
    private long size = 1;

    BlockReader(@Nullable Node block, Place place) {
      this.block = block;
      this.place = place;
    }

    void read() {
      int phases = block == null ? 1 : countPhases(block);
      for (Parameter parameter : Parameter.values()) {
        Node node = parameter.isRate() ? find(parameter.key()) : null;
        if (parameter == Parameter.Y0) {
          start();
        } else if (node != null) {
          written.put(parameter.key(), axis(node, new Setting(1, parameter)));
        } else if (parameter.compareTo(Parameter.Y0) < 0) {
          written.put(parameter.key(), parameter.defaultValue());
        }
      }
      passage();
      for (int phase = 2; block != null && phase <= phases; phase++) {
        written.put("phase" + phase, phase(block.get("phase" + phase), phase));
      }
      grow(1, place);
      points += size;
      blocks.add(new GridBlock(List.copyOf(axes), phases, place));
      resolved.add(written);
    }

    private @Nullable Node find(String key) {
      return block == null ? null : block.find(key);
    }

    private int countPhases(Node grid) {
      List<String> named = grid.keys().stream().filter(PHASE.asMatchPredicate()).toList();
      grid.allow(Keys.join(Keys.GRID, named));
      for (String key : named) {
        int phase = Integer.parseInt(key.substring("phase".length()));
        if (phase == 1) {
          throw grid.get(key).fault("is the grid itself. Move its keys there; phase2 comes next.");
        }
        if (phase > 2 && !grid.has("phase" + (phase - 1))) {
          throw grid.get(key).fault("has no phase before it. Number the phases 2, 3, and so on.");
        }
        if (phase > PHASES) {
          throw grid.get(key).fault("is past the limit of " + PHASES + " phases.");
        }
      }
      return 1 + named.size();
    }

    private void start() {
      Node start = find("start");
      for (Parameter parameter : List.of(Parameter.Y0, Parameter.R0)) {
        Node copies = find(parameter.key());
        if (copies != null && start != null) {
          throw copies.fault("cannot go with start. Keep one; --set start=null removes that.");
        }
        if (start == null) {
          written.put(
              parameter.key(),
              copies == null ? parameter.defaultValue() : axis(copies, new Setting(1, parameter)));
        }
      }
      if (start != null) {
        written.put("start", add(start, new Setting(1, Parameter.Y0), starts.read(start)));
      } else if (written.get("y0") instanceof Double y && written.get("r0") instanceof Double r) {
        written.keySet().removeAll(List.of("y0", "r0"));
        written.put("start", List.of(y, r));
      }
    }

    private void passage() {
      Node passage = find("passage");
      if (passage == null) {
        return;
      }
      passage.allow(Keys.PASSAGE);
      if (clock != Clock.TIME) {
        throw passage.fault(
            "needs stop.time in place of stop.cells: a culture that is cut back again and again"
                + " may never reach a size.");
      }
      Map<String, Object> keys = new LinkedHashMap<>();
      keys.put(
          "at_cells", axis(passage.get("at_cells"), new Setting(1, Parameter.PASSAGE_AT_CELLS)));
      keys.put("keep", axis(passage.get("keep"), new Setting(1, Parameter.PASSAGE_KEEP)));
      written.put("passage", keys);
    }

    private Map<String, Object> phase(Node node, int phase) {
      node.allow(Keys.PHASE);
      String at = node.either("at_cells", "at_time");
      Map<String, Object> keys = new LinkedHashMap<>();
      Parameter onset = at.equals("at_cells") ? Parameter.AT_CELLS : Parameter.AT_TIME;
      keys.put(at, axis(node.get(at), new Setting(phase, onset)));
      for (Parameter parameter : Parameter.values()) {
        if (parameter.isRate() && node.has(parameter.key())) {
          keys.put(parameter.key(), axis(node.get(parameter.key()), new Setting(phase, parameter)));
        }
      }
      if (keys.size() == 1) {
        throw node.fault("changes nothing. Give it the parameters that change, such as s_y = 1.");
      }
      noteLooseTies(node, phase);
      return keys;
    }

    private void noteLooseTies(Node node, int phase) {
      for (Axis axis : axes) {
        String key = axis.setting().parameter().key();
        if (axis.setting().phase() == phase - 1
            && axis.setting().parameter().isRate()
            && axis.terms().get(0) instanceof Term.Tie tie
            && tie.target().phase() == phase - 1
            && node.has(tie.target().parameter().key())
            && !node.has(key)) {
          notes.add(
              node.place()
                  .say(
                      "%1$s keeps its value when phase%2$d changes %3$s. To keep them tied, write %1$s = %3$s there too."
                          .formatted(key, phase, tie.target().parameter().key())));
        }
      }
    }

    private Object axis(Node node, Setting setting) {
      if (setting.phase() > 1 || setting.parameter().compareTo(Parameter.R0) > 0) {
        further.add(setting);
      }
      if (fit && node.isBlock() && !node.has("from")) {
        Prior prior = AxisReader.prior(node, setting);
        priors.add(prior);
        List<Term> drawn = List.of(new Term.Drawn(priors.size() - 1));
        return add(node, setting, new Values(drawn, AxisReader.resolved(prior)));
      }
      Values values = AxisReader.read(node, setting);
      noteSmallRates(node, setting, values.terms());
      return add(node, setting, values);
    }

    private void noteSmallRates(Node node, Setting setting, List<Term> terms) {
      if (!setting.key().startsWith("s_")) {
        return;
      }
      DoubleSummaryStatistics rates = new DoubleSummaryStatistics();
      for (Term term : terms) {
        if (term instanceof Term.Constant constant) {
          rates.accept(constant.value());
        }
      }
      if (rates.getMin() <= 0.5 && rates.getMax() <= 1) {
        String rate = TypedNumbers.show(rates.getMin());
        notes.add(
            node.place()
                .say(
                    "%s = %s is a division rate, and neutral is 1. If you meant 1 + s, write 1%s."
                        .formatted(
                            setting.key(),
                            rate,
                            rate.startsWith("0.") ? rate.substring(1) : " plus that")));
      }
    }

    private Object add(Node node, Setting setting, Values values) {
      if (fit && values.terms().size() > 1) {
        throw node.fault("takes one value in a fit, or a prior such as { uniform = [1, 3] }.");
      }
      grow(values.terms().size(), node.place());
      axes.add(new Axis(setting, values.terms(), node.place()));
      return values.resolved();
    }

    private void grow(int factor, Place cause) {
      size *= factor;
      if (points + size > Limits.POINTS) {
        throw cause.fault(
            "this takes the grid to %s or more, past the limit of %s. Use fewer values, tie parameters, or split the job."
                .formatted(
                    Words.count(points + size, "point"), Words.count(Limits.POINTS, "point")));
      }
    }
  }
}
