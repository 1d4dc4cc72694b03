package ecdnasweep.engine.scaled;

import ecdnasweep.model.Limits;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.population.Population;
import ecdnasweep.text.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A few thousand weighted cells that show a population down to its rarest cells: a weighted
 * ensemble (Huber and Kim, 1996). They are sorted into bins by class and copies, and are split or
 * dropped at random so that every bin has about as many. Each remembers the rarest bin on its line
 * of descent, which tells on how few followed cells the population would rest.
 */
final class Scouts implements Population {
  /** In cells. What fewer are expected to do happens in few realisations, and is let go. */
  static final double LIGHTEST = 0.1;

  /** Beyond so many copies, bins widen in proportion, to a tenth. */
  static final int MANY_COPIES = 4096;

  private static final int SCOUTS = 3000;
  private static final int FEWEST_IN_A_BIN = 3;

  /** Bins for each unit of the root of the copies: one is about as wide as a split's spread. */
  private static final double BINS = 2.5;

  /** The most that the chance may be that two cells descend from one followed cell of a bin. */
  private static final double MOST_KINSHIP = 0.2;

  private List<Scout> scouts = new ArrayList<>();
  private double weight;
  private long size;

  static final class Scout {
    final int[] copies;
    double weight;
    @Nullable Bin origin;

    Scout(int[] copies, double weight, @Nullable Bin origin) {
      this.copies = copies.clone();
      this.weight = weight;
      this.origin = origin;
    }
  }

  /** At one moment, the cells of one class with like copies of one type, or in all. */
  static final class Bin {
    double weight;

    // Set once it is the origin of a scout: one's copies, the time, and its share of all cells.
    int[] example = {};
    double time;
    double share;

    /** How many followed cells it would hold, and how many of those took it as their origin. */
    double followed;

    double ancestors;
  }

  void add(Scout scout) {
    scouts.add(scout);
    weight += scout.weight;
  }

  List<Scout> all() {
    return scouts;
  }

  List<Scout> takeAll() {
    List<Scout> taken = scouts;
    scouts = new ArrayList<>();
    weight = 0;
    return taken;
  }

  double weight() {
    return weight;
  }

  /** The weight as a number of cells, or the limit that it has just passed. */
  void setSize(long cells) {
    size = cells;
  }

  void scaleTo(long cells) {
    double factor = cells == size ? 1 : (double) cells / size;
    scouts.forEach(scout -> scout.weight *= factor);
    weight *= factor;
    size = cells;
  }

  /** Evens out the bins, and renews the origins. */
  void sort(double standsFor, double time, UniformRandomProvider random) {
    Map<Integer, Bin> bins = new HashMap<>();
    List<List<Bin>> binsOfScouts = scouts.stream().map(scout -> enter(scout, bins)).toList();
    int inEach = Math.max(FEWEST_IN_A_BIN, SCOUTS / Math.max(1, bins.size()));
    double whole = weight;
    List<Scout> sorted = takeAll();
    for (int i = 0; i < sorted.size(); i++) {
      Scout scout = sorted.get(i);
      Bin rarest = binsOfScouts.get(i).stream().reduce((a, b) -> b.weight < a.weight ? b : a).get();
      // A cell that stands only for itself is as the whole population has it, and adds no error.
      double followed = rarest.weight / (standsFor - 1);
      if (standsFor > 1 && (scout.origin == null || followed < scout.origin.followed)) {
        scout.origin = rarest;
        rarest.followed = followed;
        rarest.ancestors += scout.weight / (standsFor - 1);
        rarest.example = scout.copies.clone();
        rarest.time = time;
        rarest.share = rarest.weight / whole;
      }
      double due = Math.max(LIGHTEST, rarest.weight / inEach);
      if (scout.weight > due / 2 && scout.weight < 2 * due) {
        add(scout);
      } else {
        for (int n = (int) (scout.weight / due + random.nextDouble()); n > 0; n--) {
          add(new Scout(scout.copies, due, scout.origin));
        }
      }
    }
  }

  /** Adds its weight to its bin for each type that it holds, and to that for their total. */
  private static List<Bin> enter(Scout scout, Map<Integer, Bin> bins) {
    int[] copies = scout.copies;
    int held = Types.classOf(copies);
    List<Bin> own = new ArrayList<>();
    for (int type = 0; type <= copies.length; type++) {
      if (type < copies.length ? copies[type] > 0 : Integer.bitCount(held) != 1) {
        int count = type < copies.length ? copies[type] : Population.total(copies);
        double beyond = count > MANY_COPIES ? 4 * StrictMath.log(count / (double) MANY_COPIES) : 0;
        int step = (int) (BINS * (Math.sqrt(Math.min(count, MANY_COPIES)) + beyond));
        int key = (step * (Limits.TYPES + 1) + type) << Limits.TYPES;
        Bin bin = bins.computeIfAbsent(key | held, unused -> new Bin());
        bin.weight += scout.weight;
        own.add(bin);
      }
    }
    return own;
  }

  /**
   * Whether too much of a subpopulation descends from too few followed cells. If a share s of it
   * descends from f of them, two cells have the same one as their ancestor with chance s^2 / f.
   * Where f is below s, that share would simply be missing.
   */
  Optional<String> takeover(Subpopulation part, Types types) {
    Map<Bin, Double> shares = new LinkedHashMap<>();
    double cells = (double) cellsIn(part);
    for (Scout scout : scouts) {
      if (scout.origin != null && part.contains(Types.classOf(scout.copies))) {
        shares.merge(scout.origin, scout.weight / cells, Double::sum);
      }
    }
    shares.replaceAll((origin, share) -> share * Math.min(1, share / origin.ancestors));
    // The last few cells of a dying population are kin by chance.
    if (cells < Resolution.FEWEST_CELLS
        || shares.values().stream().mapToDouble(chance -> chance).sum() <= MOST_KINSHIP) {
      return Optional.empty();
    }
    Bin origin = shares.entrySet().stream().max(Map.Entry.comparingByValue()).get().getKey();
    String copies =
        IntStream.range(0, types.count())
            .mapToObj(type -> origin.example[type] + " " + types.name(type))
            .collect(Collectors.joining(" and ", "", " copies"));
    String rarity = Numbers.brief(Numbers.round(1 / origin.share, 1), 1);
    return Optional.of(
        ("engine = scaled would mislead: %s cells come to descend from cells too rare to be"
                + " followed, such as those with %s at time %s, which are about 1 in %s. Use an"
                + " exact engine, or a follow well above that (at most 10^7).")
            .formatted(part.label(), copies, Numbers.brief(origin.time), rarity));
  }

  @Override
  public int types() {
    return scouts.isEmpty() ? 0 : scouts.get(0).copies.length;
  }

  @Override
  public long size() {
    return size;
  }

  /** Weights are rounded along their running sum. */
  @Override
  public void forEachState(StateVisitor visitor) {
    double passed = 0;
    for (Scout scout : scouts) {
      long cells = (long) (passed + scout.weight) - (long) passed;
      passed += scout.weight;
      if (cells > 0) {
        visitor.visit(scout.copies, cells);
      }
    }
  }
}
