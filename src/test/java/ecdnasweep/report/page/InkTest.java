package ecdnasweep.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.model.Types;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InkTest {
  @Test
  void aTypeNamedAfterAColourHasItAndNoTwoShareOne() {
    List<String> names = List.of("myc", "green", "yellow", "hsr", "a", "b");
    Map<String, Ink> inks = Ink.forCells(Types.of(names));

    assertThat(names)
        .map(inks::get)
        .containsExactly(Ink.RED, Ink.GREEN, Ink.YELLOW, Ink.PURPLE, Ink.CYAN, Ink.BROWN);
    assertThat(inks.values()).hasSize(10).doesNotHaveDuplicates();
  }
}
