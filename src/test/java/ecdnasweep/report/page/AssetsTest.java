package ecdnasweep.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class AssetsTest {
  @Test
  void joinsEachModuleOnceAndNoNameClashes() {
    String script =
        Assets.script(
            List.of("/ecdnasweep/report/page/page.js", "/ecdnasweep/report/sweep/sweep.js"));
    String own = script.substring(script.lastIndexOf("'use strict';"));
    List<String> names =
        Pattern.compile("(?m)^(?:const|let|function|class) (\\w+)")
            .matcher(own)
            .results()
            .map(found -> found.group(1))
            .toList();

    assertThat(names)
        .containsSubsequence("element", "showCharts", "showAll")
        .doesNotHaveDuplicates();
    assertThat(own).doesNotContainPattern("(?m)^(import|export) ");
  }
}
