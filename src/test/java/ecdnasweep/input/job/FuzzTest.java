package ecdnasweep.input.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.job.Job;
import ecdnasweep.model.BadInputException;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Mangled input is read or refused, and nothing else. Raise -Dfuzz.rounds for a longer search. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 2000);
  private static final List<String> JOBS =
      List.of(
          """
          seed = 1
          v = [1, 2]
          stop.cells = 100
          grid = [{ p_y = { from = 0.1, to = 1, count = 3, scale = log }, p_r = p_y, s_y = ${v} },
            { start = [[1, 0], { counts = [[1, 2]] }], s_m = sum }]
          record { at = [10, { from = 20, to = 40, step = 10 }], joint = all, sample = 5 }
          """,
          """
          stop { time = 3 }
          grid { y0 = [1, 5], d_0 = 0.5, cost = 0.1, half_dose = 2, passage { at_cells = 9, keep = 2 }
            phase2 { at_cells = 5, d_y = 2 }, phase3 { at_time = 2, d_y = phase1.d_y } }
          """,
          """
          stop.cells = 50, grid { s_y = { uniform = [1, 3] }, y0.log_uniform = [1, 9], s_r = s_y }
          fit { draws = 10, keep = 2, min_copies = 1, data { name = "x", counts = [[1, 2, 3]] } }
          """);
  private static final String COUNTS =
      "Title\ng;\"k\";n\nLow;1,5;2\nLow;NA;1\nHigh;1.200;3\n\nLow;\"7\";1\n";
  private static final List<String> PIECES =
      List.of(
          ("{ } [ ] {} [] , . = : += \" \"\"\" ' “ ${ ${v} ${grid} ${v.x} # // \\ \\u00 \n \r \t \0 ; | - % ^"
                  + " 0 1 -1 0.5 1e-320 1e999 1e12 10^99 2147483648 null true NaN max p_y s_m y0 start"
                  + " include phase2 at_cells count step from file where grid fit İ \uD83E\uDDEC")
              .split(" "));

  private final Random random = new Random(20_260_101);
  private int accepted;

  @Test
  void jobs() {
    for (int round = 0; round < ROUNDS; round++) {
      String text = mangle(JOBS.get(round % JOBS.size()));
      attempt(text, () -> JobReader.parseStudy("job", text, List.of(), JobFiles.LOCAL));
    }
    assertThat(accepted).isBetween(ROUNDS / 100, ROUNDS / 2);
  }

  @Test
  void settings() {
    List<String> settings = List.of("grid.s_y=[1, 2]", "stop={time=1}", "phase2.at_time=1");
    for (int round = 0; round < ROUNDS / 4; round++) {
      String job = JOBS.get(random.nextInt(JOBS.size()));
      String setting = mangle(settings.get(round % settings.size()));
      attempt(setting, () -> JobReader.parseStudy("job", job, List.of(setting), JobFiles.LOCAL));
    }
    assertThat(accepted).isPositive();
  }

  @Test
  void counts() {
    List<String> keys = List.of("cells = n", "yellow = k, red = n, where.g = low", "");
    for (int round = 0; round < ROUNDS / 2; round++) {
      String text = mangle(COUNTS);
      String job = "stop.time = 0, grid.start { file = \"test:/n\", " + keys.get(round % 3) + " }";
      JobFiles files = uri -> new ByteArrayInputStream(text.getBytes(UTF_8));
      attempt(text, () -> JobReader.parseStudy("job", job, List.of(), files));
    }
    assertThat(accepted).isBetween(ROUNDS / 100, ROUNDS / 2);
  }

  private void attempt(String input, Supplier<Job> reader) {
    Job study;
    try {
      study = reader.get();
    } catch (BadInputException refusal) {
      assertThat(refusal.getMessage())
          .as(input)
          .matches("(?s)(job|--set |test:/n).{10,600}")
          .doesNotContain("<source", "Exception");
      return;
    } catch (RuntimeException | StackOverflowError crash) {
      throw new AssertionError(input, crash);
    }
    accepted++;
    assertThat(Jobs.readBack(study).resolved()).as(input).isEqualTo(study.resolved());
  }

  private String mangle(String text) {
    List<String> tokens = new ArrayList<>(List.of(text.split("(?<![\\w.])|(?![\\w.])")));
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(tokens.size());
      String piece = PIECES.get(random.nextInt(PIECES.size()));
      switch (random.nextInt(4)) {
        case 0 -> tokens.add(at, piece);
        case 1 -> tokens.set(at, "");
        case 2 -> tokens.set(at, tokens.get(random.nextInt(tokens.size())));
        default -> tokens.set(at, piece);
      }
    }
    return String.join("", tokens);
  }
}
