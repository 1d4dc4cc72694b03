package ecdnasweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.input.job.Jobs;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each recipe gives what its comment says: at its first point, in its last phase. */
class RecipesTest {
  private static final Pattern CLAIM =
      Pattern.compile("(\\d*) ?copies (divide at|die at|are lost with chance) (\\d+(?:\\.\\d+)?)");

  static List<Manual.Block> recipes() throws IOException {
    return Manual.blocks(Path.of("docs/formulas.md"));
  }

  static String job(Manual.Block recipe) {
    return (recipe.text().contains("types =") ? "" : "types = [myc]\n")
        + "stop.time = 3\n"
        + recipe.text();
  }

  @ParameterizedTest
  @MethodSource("recipes")
  void givesWhatItSays(Manual.Block recipe) {
    Point point = Jobs.sweep(job(recipe)).points().get(0);
    Rates rates = point.phases().get(point.phases().size() - 1).rates();
    List<MatchResult> claims = CLAIM.matcher(recipe.text()).results().toList();
    assertThat(claims).isNotEmpty();
    for (MatchResult claim : claims) {
      int[] copies = new int[rates.types()];
      Arrays.fill(copies, Integer.parseInt("0" + claim.group(1)));
      double found =
          switch (claim.group(2)) {
            case "divide at" -> rates.divisionRate(copies);
            case "die at" -> rates.deathRate(copies);
            default -> rates.loss(0);
          };
      assertThat(found)
          .as(claim.group())
          .isCloseTo(Double.parseDouble(claim.group(3)), within(5e-4));
    }
  }
}
