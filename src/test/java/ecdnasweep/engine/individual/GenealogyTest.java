package ecdnasweep.engine.individual;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.engine.Genealogy;
import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.individual.lineage.Lineages;
import ecdnasweep.engine.individual.lineage.Newick;
import ecdnasweep.model.CopyState;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointKey;
import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Start;
import ecdnasweep.random.Streams;
import ecdnasweep.testing.Command;
import ecdnasweep.testing.FalseAlarm;
import ecdnasweep.testing.Installed;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Trees have the known laws of a neutral genealogy, and are Newick that others can read. */
class GenealogyTest {
  private static final Pattern TOKEN = Pattern.compile("\\(|(\\)|\\d+):([\\d.]+)");
  private static final String DYING = "cells=300 y0=0 passage_every=5 passage_share=0.5";

  /** A subtree, with the time from its top node to the leaves, and the branch above that node. */
  private record Clade(double depth, double branch, List<Integer> leaves, List<Clade> children) {
    Stream<Clade> forks() {
      return children.isEmpty()
          ? Stream.of()
          : Stream.concat(Stream.of(this), children.stream().flatMap(Clade::forks));
    }
  }

  private static Clade parse(String newick) {
    assertThat(newick).endsWith(";");
    Deque<List<Clade>> open = new ArrayDeque<>(List.of(new ArrayList<>()));
    for (Matcher token = TOKEN.matcher(newick); token.find(); ) {
      if (token.group(1) == null) {
        open.push(new ArrayList<>());
        continue;
      }
      double branch = Double.parseDouble(token.group(2));
      List<Clade> children = token.group(1).equals(")") ? open.pop() : List.of();
      List<Integer> leaves = new ArrayList<>();
      children.forEach(child -> leaves.addAll(child.leaves()));
      if (children.isEmpty()) {
        leaves.add(Integer.valueOf(token.group(1)));
      }
      double depth = children.isEmpty() ? 0 : children.get(0).depth() + children.get(0).branch();
      open.peek().add(new Clade(depth, branch, leaves, children));
    }
    return open.pop().get(0);
  }

  private static List<Genealogy> trees(Point point, Recording stop, int cells, int count) {
    Recording.Extent none = Recording.Extent.NONE;
    Recording recording =
        new Recording(
            stop.clock(), stop.at(), none, none, false, false, 0, none, cells, true, List.of());
    Simulator simulator = new Simulator(new IndividualEngine(recording), recording);
    simulator.use(point);
    Streams streams = Streams.of(156, PointKey.of(point), 0);
    List<Genealogy> trees = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      simulator.run(streams.block(index), (snapshot, population, time) -> {});
      trees.add(simulator.current().listCells());
    }
    return trees;
  }

  @Test
  @Tag("system")
  void theDepthsOfForksAreThoseOfACoalescentPointProcess() {
    assertThat(chanceOfDepths(DYING + " d_0=0.8")).isGreaterThan(FalseAlarm.RATE);
  }

  @Test
  @Tag("system")
  void noticesRatesThatAreThreePercentTooFast() {
    assertThat(chanceOfDepths(DYING + " s_0=1.03 d_0=0.824")).isLessThan(FalseAlarm.RATE);
  }

  /**
   * In a birth and death process, the depths of a founder's forks are independent, with P(depth >
   * t) = 1 / W(t), given that they are less than its age.
   */
  private static double chanceOfDepths(String columns) {
    int age = 8;
    long[] counts = new long[age];
    for (Genealogy tree : trees(Points.parse(columns), Points.atTimes(age), 100_000, 1000)) {
      Clade root = parse(tree.newick());
      assertThat(root.branch()).isZero();
      root.forks().skip(1).forEach(fork -> counts[(int) fork.depth()]++);
    }
    double[] chances = new double[age];
    Arrays.setAll(chances, t -> (1 / scale(t) - 1 / scale(t + 1)) / (1 - 1 / scale(age)));
    return FalseAlarm.chiSquareP(counts, chances);
  }

  /** W(t) = 1 + b (exp(r t) - 1) / r, with r = b - d. It grows half as fast before the passage. */
  private static double scale(double depth) {
    double recent = Math.expm1(0.2 * Math.min(depth, 3)) / 0.2;
    return 1 + recent + 0.5 * (Math.expm1(0.2 * depth) / 0.2 - recent);
  }

  /**
   * A drug that could kill at a rate of 10^6, but never does, makes the engine keep its cells in
   * groups.
   */
  @ParameterizedTest
  @ValueSource(strings = {"y0=0", "y0=1 yellow_kill=1e6 yellow_kill_dose=1e6 yellow_hill=100"})
  void twoOfNCellsMeetAtTheKnownTime(String columns) {
    int size = 50;
    // Going back, they meet at the step from k to k + 1 cells with chance 2 / (k (k + 1)). That
    // step comes at a mean time of 1 + 1/2 + ... + 1/k.
    double expected = 0;
    double apart = 1;
    for (int k = size - 1; k >= 1; k--) {
      double meet = apart * 2 / (k * (k + 1.0));
      expected += meet * IntStream.rangeClosed(1, k).mapToDouble(i -> 1.0 / i).sum();
      apart -= meet;
    }

    int count = 20_000;
    double sum = 0;
    double squares = 0;
    for (Genealogy tree : trees(Points.parse(columns), Points.atSizes(size), 2, count)) {
      double deviation = parse(tree.newick()).branch() - expected;
      sum += deviation;
      squares += deviation * deviation;
    }

    assertThat(Math.abs(sum) / Math.sqrt(squares)).isLessThan(FalseAlarm.zLimit(1));
  }

  @Test
  void theFirstForkPartsASampleUniformly() {
    long[] counts = new long[9];
    String columns = "y0=5 d_y=0.3 d_0=0.3 phase2_at_cells=20 phase2_capacity=300";
    for (Genealogy tree : trees(Points.parse(columns), Points.atSizes(60), 10, 5000)) {
      if (!tree.newick().isEmpty()) {
        // Leaf 0 is a random one, so its side has k leaves with a chance in proportion to k.
        Clade side =
            parse(tree.newick()).children().stream()
                .filter(child -> child.leaves().contains(0))
                .findAny()
                .orElseThrow();
        counts[side.leaves().size() - 1]++;
      }
    }
    double[] chances = IntStream.rangeClosed(1, 9).mapToDouble(k -> k / 45.0).toArray();

    assertThat(FalseAlarm.chiSquareP(counts, chances)).isGreaterThan(FalseAlarm.RATE);
  }

  @Test
  void leavesAreNamedAfterTheirCellsAndFoundersJoinAtTimeZero() {
    Point phases = Points.parse("yellow_segregation=equal d_y=0.01 doubling_time=2");
    List<Start.Group> founders =
        IntStream.rangeClosed(1, 3).mapToObj(k -> new Start.Group(CopyState.of(k, 0), 1)).toList();
    Point point = new Point(new Start("three", founders), phases.phases());

    Genealogy tree = trees(point, Points.atTimes(14), 200, 1).get(0);

    List<Integer> copies = new ArrayList<>();
    tree.cells().forEachState((state, cells) -> copies.add(state[0]));
    Clade root = parse(tree.newick());
    assertThat(root.leaves())
        .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 200).boxed().toList());
    assertThat(root.branch()).isZero();
    assertThat(root.depth()).isCloseTo(14, Offset.offset(1e-9));
    assertThat(root.children())
        .hasSize(3)
        .allMatch(clade -> clade.leaves().stream().map(copies::get).distinct().count() == 1);
  }

  @Test
  void theSmallestTrees() {
    assertThat(trees(Points.parse("y0=0 s_0=0"), Points.atTimes(2.5), 5, 1).get(0).newick())
        .isEqualTo("0:2.5;");
    assertThat(trees(Points.parse("cells=2"), Points.atSizes(2), 5, 1).get(0).newick())
        .isEqualTo("(0:0,1:0):0;");
    assertThat(trees(Points.parse("s_y=0 d_y=9"), Points.atTimes(9), 5, 1).get(0).newick())
        .isEmpty();
  }

  @Test
  void aTreeMayBeAsDeepAsItHasLeaves() {
    int leaves = 100_000;
    Lineages lineages = new Lineages();
    int[] origins = new int[leaves];
    for (int leaf = 1; leaf < leaves; leaf++) {
      lineages.reserve(1, origins, leaf);
      origins[leaf] = lineages.add(origins[leaf - 1], leaf);
      origins[leaf - 1] = origins[leaf];
    }

    assertThat(Newick.of(lineages.of(origins, leaves), origins, leaves, 1))
        .startsWith("(((")
        .endsWith(",1:99998):1,0:99999):1;");
  }

  @Test
  void memoryFollowsTheLivingCells() {
    SplittableRandom random = new SplittableRandom(1);
    Lineages lineages = new Lineages();
    int[] origins = new int[5000];
    for (int event = 0; event < 1_000_000; event++) {
      lineages.reserve(1, origins, origins.length);
      int mother = random.nextInt(origins.length);
      origins[mother] = lineages.add(origins[mother], event);
      origins[random.nextInt(origins.length)] = origins[mother];
    }

    assertThat(lineages.room()).isLessThan(3 * origins.length);
  }

  @Test
  @Tag("system")
  void biopythonReadsATree() {
    String newick =
        trees(Points.parse("cells=4 y0=3 d_y=0.2"), Points.atTimes(6), 100, 1).get(0).newick();
    String script =
        """
        import io, sys
        from Bio import Phylo
        tree = Phylo.read(io.StringIO(sys.argv[1]), "newick")
        leaves = tree.get_terminals()
        print(sorted(int(leaf.name) for leaf in leaves) == list(range(100)))
        print({round(tree.depths()[leaf], 9) for leaf in leaves})
        """;

    assertThat(Command.of(Installed.PYTHON.path(), "-c", script, newick).output().lines())
        .containsExactly("True", "{6.0}");
  }
}
