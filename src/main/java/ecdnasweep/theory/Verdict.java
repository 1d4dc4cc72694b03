package ecdnasweep.theory;

import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.theory.solver.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hipparchus.special.Erf;

/** Gathers the agreements of a whole sweep, and judges each method against the simulation. */
public final class Verdict {
  /** The chance, shared among all tests of a method, of calling a right simulator wrong. */
  public static final double FALSE_ALARM = 0.001;

  /** By method, and then by point. */
  private final Map<String, Map<Integer, Evidence>> evidence = new TreeMap<>();

  private final Map<String, IntSummaryStatistics> omitted = new TreeMap<>();

  /** A curve of a point. One that was not tested shows no gap. */
  public record Finding(int point, Agreement agreement) {
    double p() {
      return agreement.tests() > 0 ? agreement.minP() : 1;
    }

    double z() {
      return agreement.tests() > 0 && agreement.maxZ() > 0 ? agreement.maxZ() : 0;
    }
  }

  /** A point's tests, and its curves with the smallest p-value and the largest {@code max_z}. */
  private record Evidence(long tests, Finding clearest, Finding widest) {
    Evidence plus(Evidence other) {
      return new Evidence(
          tests + other.tests,
          other.clearest.p() < clearest.p() ? other.clearest : clearest,
          other.widest.z() > widest.z() ? other.widest : widest);
    }
  }

  /**
   * How a method did.
   *
   * @param differing a curve for each point that differs from the simulation by more than chance;
   *     the smallest p-value comes first
   * @param doubtful for each other point whose {@code max_z} alone would have called it differing,
   *     that curve; the widest gap comes first
   */
  public record Standing(
      String method, int points, long tests, List<Finding> differing, List<Finding> doubtful) {

    public boolean isExact() {
      return method.equals(Method.EXACT.label());
    }
  }

  /** Of a folder that has the theory tables. */
  static Verdict of(ResultsFolder folder) {
    Verdict verdict = new Verdict();
    if (folder.has(TheoryTables.AGREEMENT)) {
      folder
          .read(TheoryTables.AGREEMENT)
          .forEach(row -> verdict.add(row.getInt("point"), TheoryTables.AGREEMENTS.read(row)));
    }
    folder.read(TheoryTables.THEORY_SKIPPED).columns("point", "note").forEach(verdict::addOmission);
    return verdict;
  }

  void add(int point, Agreement agreement) {
    Finding curve = new Finding(point, agreement);
    evidence
        .computeIfAbsent(agreement.method(), method -> new TreeMap<>())
        .merge(point, new Evidence(agreement.tests(), curve, curve), Evidence::plus);
  }

  private void addOmission(Row row) {
    String note = row.requireText("note");
    omitted.computeIfAbsent(note, key -> new IntSummaryStatistics()).accept(row.getInt("point"));
  }

  /** One for each method that gave values. */
  public List<Standing> standings() {
    return evidence.entrySet().stream()
        .map(e -> standing(e.getKey(), e.getValue().values()))
        .toList();
  }

  private static Standing standing(String method, Collection<Evidence> points) {
    long tests = points.stream().mapToLong(Evidence::tests).sum();
    // Bonferroni's rule holds however the tests depend on each other.
    double level = FALSE_ALARM / (double) Math.max(1, tests);
    List<Finding> differing = new ArrayList<>();
    List<Finding> doubtful = new ArrayList<>();
    for (Evidence point : points) {
      if (point.clearest().p() < level) {
        differing.add(point.clearest());
      } else if (Erf.erfc(point.widest().z() / Math.sqrt(2)) < level) {
        doubtful.add(point.widest());
      }
    }
    differing.sort(Comparator.comparing(Finding::p));
    doubtful.sort(Comparator.comparing(Finding::z).reversed());
    return new Standing(method, points.size(), tests, differing, doubtful);
  }

  /** The standing of the exact solution, if it could be tested. */
  public Optional<Standing> exact() {
    return standings().stream().filter(s -> s.isExact() && s.tests() > 0).findAny();
  }

  /** Whether the simulation differs from the exact solution by more than chance. */
  public boolean disagrees() {
    return exact().filter(standing -> !standing.differing().isEmpty()).isPresent();
  }

  /** The numbers of the points that lack something, by what completes "3 points were ...". */
  public Map<String, IntSummaryStatistics> omitted() {
    return Collections.unmodifiableMap(omitted);
  }
}
