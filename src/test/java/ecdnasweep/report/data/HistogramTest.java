package ecdnasweep.report.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class HistogramTest {
  @Test
  void keepsEachCopyNumberWhileThereAreFew() {
    Histogram histogram = Histogram.ofCopies();
    histogram.add(40_003, 0, 0.25);
    histogram.add(40_000, 0, 0.75);

    assertThat((int[]) histogram.toPage().get("x")).containsExactly(40_000, 40_003);
    assertThat((double[]) histogram.toPage().get("values")).containsExactly(0.75, 0.25);
  }

  @Test
  void wideBinsGiveTheFrequencyOfOneCopyNumberAndKeepFreeCellsApart() {
    Histogram histogram = Histogram.ofCopies();
    histogram.add(0, 0, 0.5);
    for (int copies = 1; copies <= 1024; copies++) {
      histogram.add(copies, 0, 0.5 / 1024);
    }

    assertThat((int[]) histogram.toPage().get("widths")).containsExactly(4, 1);
    assertThat((int[]) histogram.toPage().get("x")).hasSize(257).startsWith(0, 1, 2).endsWith(256);
    assertThat(histogram.frequencyOf(0)).isEqualTo(0.5);
    assertThat(histogram.frequencyOf(777)).isEqualTo(0.5 / 1024);
  }

  @Property(tries = 200, seed = "1")
  void jointBinsLoseNothingInAnyOrder(
      @ForAll @Size(min = 1, max = 300) List<@IntRange(max = 100_000) Integer> cells) {
    List<Integer> reversed = new ArrayList<>(cells);
    Collections.reverse(reversed);
    Map<String, Object> page = joint(cells);
    int[] across = (int[]) page.get("x");
    double[] values = (double[]) page.get("values");
    double withoutYellow = 0;
    for (int i = 0; i < across.length; i++) {
      withoutYellow += across[i] == 0 ? values[i] : 0;
    }

    assertThat(joint(reversed)).usingRecursiveComparison().isEqualTo(page);
    assertThat(Arrays.stream(values).sum()).isCloseTo(cells.size(), within(1e-9));
    assertThat(withoutYellow).isEqualTo(Collections.frequency(cells, 0));
    assertThat(across[across.length - 1] - across[0]).isLessThan(100);
  }

  private static Map<String, Object> joint(List<Integer> cells) {
    Histogram histogram = Histogram.joint();
    cells.forEach(yellow -> histogram.add(yellow, yellow % 377, 1));
    return histogram.toPage();
  }
}
