package ecdnasweep.theory;

import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.theory.equation.Omission;
import ecdnasweep.theory.solver.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;
import org.jspecify.annotations.Nullable;

/** Gathers the agreements of a whole sweep, and judges each method against the simulation. */
public final class Verdict {
  /** The chance, shared among all tests of a method, of calling a right simulator wrong. */
  public static final double FALSE_ALARM = 0.001;

  private final Map<String, Evidence> evidence = new TreeMap<>();
  private final Map<Omission, IntSummaryStatistics> omitted = new EnumMap<>(Omission.class);

  /** A curve of a point. */
  public record Finding(int point, Agreement agreement) {}

  /**
   * How a method did.
   *
   * @param differing the points that differ from the simulation by more than chance
   * @param worst the curve with the smallest p-value, if any was tested
   * @param doubtful for each other point whose {@code max_z} alone would have called it differing,
   *     that curve; the widest gap comes first
   */
  public record Standing(
      String method,
      int points,
      int differing,
      long tests,
      @Nullable Finding worst,
      List<Finding> doubtful) {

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
    folder
        .read(TheoryTables.THEORY_SKIPPED)
        .columns("point", "reason")
        .forEach(verdict::addOmission);
    return verdict;
  }

  /** Takes a point's agreements, which must come together. */
  void add(int point, Agreement agreement) {
    evidence.computeIfAbsent(agreement.method(), method -> new Evidence()).add(point, agreement);
  }

  private void addOmission(Row row) {
    Omission reason = Omission.valueOf(row.requireText("reason").toUpperCase(Locale.ROOT));
    omitted.computeIfAbsent(reason, key -> new IntSummaryStatistics()).accept(row.getInt("point"));
  }

  /** One for each method that gave values. */
  public List<Standing> standings() {
    return evidence.entrySet().stream().map(e -> e.getValue().standing(e.getKey())).toList();
  }

  /** The standing of the exact solution, if it could be tested. */
  public Optional<Standing> exact() {
    return standings().stream().filter(s -> s.isExact() && s.tests() > 0).findAny();
  }

  /** Whether the simulation differs from the exact solution by more than chance. */
  public boolean disagrees() {
    return exact().filter(standing -> standing.differing() > 0).isPresent();
  }

  /** The numbers of the points that lack something, by the reason. */
  public Map<Omission, IntSummaryStatistics> omitted() {
    return Collections.unmodifiableMap(omitted);
  }

  /** A point's smallest p-value, and its tested curve with the largest {@code max_z}. */
  private static final class PointEvidence {
    private double smallestP = 1;
    private @Nullable Finding widest;
  }

  private static final class Evidence {
    private final List<PointEvidence> points = new ArrayList<>();
    private int lastPoint = -1;
    private long tests;
    private @Nullable Finding worst;

    void add(int point, Agreement agreement) {
      if (point != lastPoint) {
        points.add(new PointEvidence());
        lastPoint = point;
      }
      PointEvidence own = points.get(points.size() - 1);
      if (agreement.tests() > 0) {
        tests += agreement.tests();
        if (agreement.maxZ() > (own.widest == null ? 0 : own.widest.agreement().maxZ())) {
          own.widest = new Finding(point, agreement);
        }
        own.smallestP = Math.min(own.smallestP, agreement.minP());
        if (worst == null || agreement.minP() < worst.agreement().minP()) {
          worst = new Finding(point, agreement);
        }
      }
    }

    Standing standing(String method) {
      long differing = points.stream().filter(point -> isSignificant(point.smallestP)).count();
      List<Finding> doubtful =
          points.stream()
              .filter(point -> !isSignificant(point.smallestP))
              .flatMap(point -> Stream.ofNullable(point.widest))
              .filter(curve -> isSignificant(Erf.erfc(curve.agreement().maxZ() / Math.sqrt(2))))
              .sorted(Comparator.comparingDouble(curve -> -curve.agreement().maxZ()))
              .toList();
      return new Standing(method, points.size(), (int) differing, tests, worst, doubtful);
    }

    /** Bonferroni's rule holds however the tests depend on each other. */
    private boolean isSignificant(double p) {
      return tests > 0 && p * (double) tests < FALSE_ALARM;
    }
  }
}
