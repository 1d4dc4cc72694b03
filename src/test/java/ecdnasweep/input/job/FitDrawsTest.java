package ecdnasweep.input.job;

import static ecdnasweep.input.job.Jobs.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.app.Operations;
import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.Progress;
import ecdnasweep.inference.Fits;
import ecdnasweep.inference.result.FitResult;
import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Setting;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitDrawsTest {
  private static final String FIT =
      """
      seed = 1, types = [myc], time_unit = days, stop.time = 4
      grid {
        start.counts = [[5, 100]], doubling_time = 2, capacity = 1e5, detection = 0.99
        let.drug = 0, death = "0.1 * drug", myc.split = 0.52
        phase2 { at_time = 3.9, myc.loss = 0.001 }
      }
      fit {
        draws = 600
        data { culture = Treated, counts = %s }
        cultures.Treated.let.drug = { uniform = [0, 1] }
        models { neutral {}, selected { myc.s = { uniform = [1, 1.2] } } }
      }
      """;

  @TempDir static Path folder;
  private static FitJob fit;

  @BeforeAll
  static void fit() {
    fit = Jobs.fit(FIT.formatted("[[0, 3], [2, 4], [3, 4], [5, 5], [7, 4], [9, 2], [12, 1]]"));
    Fits.store(fit, folder.resolve("fit"));
  }

  private static String job(String name, String grid) {
    return "posterior = \"%s\", seed = 1, realisations = 20, stop.time = 1, grid { %s }"
        .formatted(folder.resolve(name), grid);
  }

  @Test
  void theModelComesOverAndTheExperimentDoesNot() {
    SweepJob job = Jobs.sweep(job("fit", "myc.gain = [0, \"0.1 * fit.treated_let_drug\"]"));
    assertThat(job.types().names()).containsExactly("myc");
    assertThat(job.timeUnit()).isEqualTo("days");
    assertThat(job.intervals()).isTrue();
    assertThat(job.notes()).anyMatch(note -> note.contains("fit.Treated_let_drug"));
    Point point = job.pointOf(1, 7);
    Phase phase = point.firstPhase();
    assertThat(point.phases()).hasSize(1);
    assertThat(point.startCells()).isEqualTo(1);
    assertThat(point.detection()).isEqualTo(1);
    assertThat(phase.rates().capacity()).isInfinite();
    assertThat(phase.get(ParameterKind.DOUBLING_TIME)).isEqualTo(2);
    assertThat(phase.rates().splitLaw(0).split()).isEqualTo(0.52);
    assertThat(phase.rates().gain(0)).isStrictlyBetween(0.0, 0.1);
    assertThat(
            Jobs.sweep(job("fit", "let.drug = 5"))
                .pointOf(0, 3)
                .firstPhase()
                .rates()
                .deathRate(new int[] {1}))
        .isEqualTo(0.5);
    assertThat(
            job.columns().stream()
                .filter(column -> column.valueIn(point) == null)
                .map(Setting::name))
        .containsExactly("myc_s", "myc_gain");
  }

  @Test
  void realisationsTakeTheDrawsByWeightAndTheSameAtEveryPoint() {
    SweepJob job = Jobs.sweep(job("fit", "myc.start = [1, 2]"));
    FitResult result = FitResult.read(ResultsFolder.at(folder.resolve("fit").toString()), fit, "");
    double selected = result.drawsOf("selected").stream().mapToDouble(FitResult.Draw::weight).sum();
    List<Double> rates = rates(job, 0);
    assertThat(selected).isStrictlyBetween(0.1, 0.9);
    // A golden-ratio sequence is even to within a few terms.
    assertThat(rates.stream().filter(rate -> rate > 1).count() / 1000.0)
        .isCloseTo(selected, within(0.005));
    assertThat(rates(job, 1)).isEqualTo(rates);
    assertThat(rates(Jobs.sweep(job("fit", "myc.s = 3")), 0)).containsOnly(3.0);
  }

  private static List<Double> rates(SweepJob job, int point) {
    return IntStream.range(0, 1000)
        .mapToObj(
            realisation -> job.pointOf(point, realisation).firstPhase().get(ParameterKind.DIVISION))
        .toList();
  }

  @Test
  void aFileOfPointsMayNameWhatComesOver() throws IOException {
    Path file =
        Files.writeString(folder.resolve("points.csv"), "myc.gain\ndrug+0.5\nfit.treated_let_drug");
    SweepJob job = Jobs.sweep(job("fit", ""), Overrides.literal("grid.file", file.toString()));
    assertThat(job.pointOf(0, 0).firstPhase().rates().gain(0)).isEqualTo(0.5);
    assertThat(job.pointOf(1, 0).firstPhase().rates().gain(0)).isStrictlyBetween(0.0, 1.0);
  }

  @Test
  void aJobThatHasRunNeedsTheFitNoMore() {
    String results = folder.resolve("prediction").toString();
    SweepJob job = Jobs.sweep(job("fit", ""));
    new Operations(new DirectCluster(), Progress.SILENT).run(job, ResultsFolder.at(results), false);
    assertRefused(job("gone", "")).hasMessageContaining("holds no fit");
    SweepJob again = JobReader.parse("job", job("gone", ""), List.of(), JobFiles.LOCAL, results);
    assertThat(again.resolved()).isEqualTo(job.resolved());
    assertThat(rates(Operations.sweepIn(ResultsFolder.at(results)), 0)).isEqualTo(rates(job, 0));
  }

  @Test
  void aMisfitIsRefusedUnlessAskedFor() {
    Fits.store(Jobs.fit(FIT.formatted("[[0, 60], [40, 60]]")), folder.resolve("misfit"));
    assertRefused(job("misfit", "")).hasMessageContainingAll("does not fit", "anyway = true");
    assertThat(
            Jobs.sweep(
                    job("misfit", ""),
                    "posterior={ folder = \"%s\", anyway = true }"
                        .formatted(folder.resolve("misfit")))
                .notes())
        .anyMatch(note -> note.contains("rest on a misfit"));
  }

  @Test
  void refusesWhatCannotGoWithTheFit() {
    assertRefused(job("fit", "myc.d = 1")).hasMessageContaining("the fit gives death as a formula");
    assertRefused(job("fit", "myc.s = fit.myc_ss")).hasMessageContaining("Did you mean fit.myc_s?");
    assertRefused(job("fit", "") + ", types = [egfr]")
        .hasMessageContaining("must hold those of the fit");
  }
}
