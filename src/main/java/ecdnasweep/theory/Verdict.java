package ecdnasweep.theory;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gathers the agreements of a whole sweep, and judges each method against the simulation. */
public final class Verdict {
  /** The chance, shared among all tests of a method, of calling a right simulator wrong. */
  public static final double FALSE_ALARM = 0.001;

  private final Map<Method, Evidence> evidence = new EnumMap<>(Method.class);
  private final Map<Omission, Omitted> omitted = new EnumMap<>(Omission.class);

  /** A curve of a point. */
  public record Finding(int point, Agreement agreement) {}

  /** How many points lack something for one reason, and the first of them. */
  public record Omitted(int points, int first) {}

  /**
   * How a method did.
   *
   * @param differing the points that differ from the simulation by more than chance
   * @param worst the curve with the smallest p-value, if any was tested
   */
  public record Standing(
      Method method, int points, int differing, long tests, @Nullable Finding worst) {}

  /** Takes a point's agreements, which must come together. */
  public void add(int point, Agreement agreement) {
    evidence.computeIfAbsent(agreement.method(), method -> new Evidence()).add(point, agreement);
  }

  public void add(int point, Omission omission) {
    omitted.merge(
        omission,
        new Omitted(1, point),
        (a, b) -> new Omitted(a.points() + 1, Math.min(a.first(), point)));
  }

  /** One for each method that gave values. */
  public List<Standing> standings() {
    return evidence.entrySet().stream().map(e -> e.getValue().standing(e.getKey())).toList();
  }

  /** The standing of the exact solution, if it could be tested. */
  public Optional<Standing> exact() {
    return standings().stream().filter(s -> s.method() == Method.EXACT && s.tests() > 0).findAny();
  }

  /** Whether the simulation differs from the exact solution by more than chance. */
  public boolean disagrees() {
    return exact().filter(standing -> standing.differing() > 0).isPresent();
  }

  public Map<Omission, Omitted> omitted() {
    return Collections.unmodifiableMap(omitted);
  }

  private static final class Evidence {
    private final List<Double> smallestOfPoints = new ArrayList<>();
    private int lastPoint = -1;
    private long tests;
    private @Nullable Finding worst;

    void add(int point, Agreement agreement) {
      if (point != lastPoint) {
        smallestOfPoints.add(1.0);
        lastPoint = point;
      }
      if (agreement.tests() > 0) {
        tests += agreement.tests();
        int last = smallestOfPoints.size() - 1;
        smallestOfPoints.set(last, Math.min(smallestOfPoints.get(last), agreement.minP()));
        if (worst == null || agreement.minP() < worst.agreement().minP()) {
          worst = new Finding(point, agreement);
        }
      }
    }

    /** Bonferroni's rule holds however the tests depend on each other. */
    Standing standing(Method method) {
      long differing =
          smallestOfPoints.stream().filter(p -> tests > 0 && p * tests < FALSE_ALARM).count();
      return new Standing(method, smallestOfPoints.size(), (int) differing, tests, worst);
    }
  }
}
