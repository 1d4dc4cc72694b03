package ecdnasweep.theory.solver;

import static ecdnasweep.theory.solver.Method.EXACT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.theory.Case;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * The symmetries that tie three or more types to two. {@code VerdictTest} holds them against the
 * twin.
 */
class ManyTypesTest {
  private static final String STOP = "stop.time=2, record.transitions=last";

  @Test
  void aTypeThatNeverOccursChangesNothing() {
    String used =
        "a { start=2, s=1.6, to.c=0.1, kill=1, kill_dose=3 }, c { start=1, gain=0.1 }, cosegregation=0.3";
    Solution two = Case.of(used, "types=[a, c], stop.time=1, record.transitions=last").solve();
    Solution three =
        Case.of(
                used + ", b { s=9, to.a=0.5 }",
                "types=[a, b, c], stop.time=1, record.transitions=last")
            .solve();

    List<TheoryValue> rates =
        two.values().stream()
            .filter(value -> value.statistic().startsWith(TheoryValue.RATE_TO))
            .toList();
    assertThat(rates).hasSize(20);
    two.values().stream()
        .filter(value -> value.snapshot() == rates.get(0).snapshot())
        .forEach(
            value ->
                assertThat(exact(three, value.subpopulation().label(), value.statistic()))
                    .as("%s", value)
                    .isCloseTo(value.value(), within(1e-12)));
    assertThat(exact(three, "a+c", "count")).isEqualTo(exact(three, "mix", "count"));
    assertThat(exact(three, "a+b", "count")).isZero();
  }

  /** Types b to f all turn into a alike, so together they are one type. */
  @Test
  void likeTypesSumToOne() {
    String shared = "s_0=0.7, d_0=0.1, s_m=1.5, ";
    Solution two =
        Case.of(
                shared + "a { start=1, s=1.5, to.b=0.15 }, b { start=4, s=1.5, to.a=0.05 }",
                "types=[a, b], " + STOP)
            .solve();
    Solution six =
        Case.of(
                shared
                    + """
                    start=[1, 2, 0, 1, 0, 1], a { s=1.5, to { b=0.1, f=0.05 } }
                    b { s=1.5, to { a=0.05, c=0.3 } }, c { s=1.5, to { a=0.05, d=0.2, e=0.1 } }
                    d { s=1.5, to.a=0.05 }, e { s=1.5, to { a=0.05, b=0.95 } }, f { s=1.5, to.a=0.05 }
                    """,
                "types=[a, b, c, d, e, f], " + STOP)
            .solve();

    for (String name :
        List.of(
            "free count",
            "a count",
            "a weighted_m2",
            "all mean_a",
            "positive var_copies",
            "positive rate_to_free",
            "positive rate_to_a",
            "a rate_to_a")) {
      String[] parts = name.split(" ", -1);
      assertThat(exact(six, parts[0], parts[1]))
          .as(name)
          .isCloseTo(exact(two, parts[0], parts[1]), within(1e-9));
    }
    double withoutA =
        Subpopulation.of(Types.of(List.of("a", "b", "c", "d", "e", "f"))).stream()
            .map(Subpopulation::label)
            .filter(label -> label.matches("[b-f](\\+[b-f])*"))
            .mapToDouble(label -> exact(six, label, "count"))
            .sum();
    assertThat(withoutA).isCloseTo(exact(two, "b", "count"), within(1e-9));
    for (int copies = 1; copies < 20; copies++) {
      assertThat(six.distributions().get(0).frequency(copies))
          .isCloseTo(two.distributions().get(0).frequency(copies), within(1e-10));
    }
  }

  private static double exact(Solution solution, String subpopulation, String statistic) {
    return Case.last(solution, EXACT, subpopulation, statistic).value();
  }
}
