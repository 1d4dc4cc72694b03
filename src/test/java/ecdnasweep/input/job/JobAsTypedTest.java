package ecdnasweep.input.job;

import static ecdnasweep.input.job.Jobs.assertRefused;
import static ecdnasweep.input.job.Jobs.sweep;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.input.hocon.HoconSources;
import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.input.hocon.Location;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.text.Place;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A job as people type and save it reads like a clean one, or is refused with the cause. */
class JobAsTypedTest {
  private static final String CLEAN =
      """
      # Größe
      realisations = 50
      stop.cells = 10000
      grid {
        p_y = [0, 0.5]
        p_r = p_y
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsEveryEncodingAndLineEnd(String encoding) throws IOException {
    Charset charset = Charset.forName(encoding);
    for (String mark : encoding.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        String text = mark + CLEAN.replace("\n", lineEnd).replace(' ', '\u00A0');
        assertThat(read(text.getBytes(charset)).resolved()).isEqualTo(sweep(CLEAN).resolved());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"realisations\": 50, \"stop\": {\"cells\": 10000},\n"
            + " \"grid\": {\"p_y\": [0, 0.5], \"p_r\": \"p_y\"}}",
        "{\"realisations\":50,\"stop.cells\":10000,\"grid\":[{\"p_y\":[0,0.5],\"p_r\":\"p_y\"}]}",
        "Realizations: 50, STOP.Cells = 10000, Grid { P_Y = [0, .5], p-r = P_Y }",
        "grid.p_r = “p_y” // tied\ngrid.p_y = [\n 0 # none\n ‘0.5’,\n]\nstop\n{ cells = 1e4 }\n"
            + "realisations =\n 50",
        "realisations = 50\nrealisations = 50\nstop.cells = 10000\u200B\n"
            + "grid { p_y = [-0, 0, 0.50], p_r = p_y, s_y = 1, y0 = 1 }",
        "ps = [0, 0.5]\nrealisations = 50, stop.cells = 10000, grid { p_y = ${ps}, p_r = p_y }",
      })
  void readsOtherSpellingsOfTheSameJob(String text) {
    assertThat(sweep(text).resolved()).isEqualTo(sweep(CLEAN).resolved());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1e4",
        "1E+4",
        "10_000",
        "１００００",
        "10^4",
        "10**4",
        "1*10^4",
        "1 × 10^4",
        "\"10000\"",
        "“10000”",
        "'10000'",
        "10 000",
        "10\u202F000",
        "10'000",
        "+10000",
        "10000.0",
        "10000."
      })
  void readsEverySpellingOfANumber(String number) {
    assertThat(sweep("stop.cells = " + number).recording().stop()).isEqualTo(10_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          realisations = 10,000                   | the comma in 10,000
          realisations = 10, 000                  | the comma in 10,000
          realisations = "10,000"                 | A number has no comma
          realisations = 1.000                    | could mean 1 or 1000
          grid.p_y = 0,5                          | the comma in 0,5
          grid { s_y = { from = 1,5, to = 2 } }   | the comma in 1,5
          grid.p_y = 1%                           | 1% is 0.01
          grid.p_y = 0.1;                         | semicolons
          grid.s_y = [1 2]                        | with commas
          grid.s_y = (1, 2)                       | expected key = value
          grid.s_y = 1:5                          | Write a range as
          grid.division = 1 + 0.1 * yellow        | grid.division, 1 + 0.1 * yellow, needs quotes
          grid { death = hill(yellow, 9, 2) }     | needs quotes
          grid.death = if(yellow >= 3, 1, 0)      | needs quotes
          record.at = [10,000]                    | the comma in 10,000
          record.at = [1,500, 2,500]              | the comma in 1,500
          grid.p_y = [0,05]                       | the comma in 0,05
          grid.s_y = [1,5, 2,5]                   | the comma in 1,5
          grid.s_y = [1, 1,5]                     | the comma in 1,5
          grid.s_y = [1,,2]                       | a comma too many
          realisations = 2.7                      | a whole number from 1 to 1000000000, but is 2.7
          realisations = 2.0000000000000000001    | a whole number
          grid.start = [1.5, 0]                   | a whole number from 0 to 100000, but is 1.5
          grid.start = [100001, 0]                | from 0 to 100000
          grid.start = [1, 0, 3]                  | [yellow, red]
          grid.start = 5                          | [yellow, red]
          grid.y0 = { from = 1, to = 2, count = 3 } | gives 1.5
          seed = 1.5                              | a whole number
          seed = 9223372036854775808              | 2^63 - 1
          grid.s_y = NaN                          | from 0 to 1000000
          grid.s_y = Infinity                     | from 0 to 1000000
          grid.s_y = 1d                           | from 0 to 1000000
          grid.s_y = 0x10                         | from 0 to 1000000
          grid.s_y = 1e999                        | from 0 to 1000000
          grid.hill = 1e-999                       | above 0, up to 100
          grid.s_y = -0.1                            | neutral is 1
          grid.s_y = -1                           | from 0 to 1000000
          grid.p_y = 1.5                          | from 0 to 1, but is 1.5
          grid.p_y = []                           | from 0 to 1
          grid.p_y = [0, null]                    | from 0 to 1
          grid.p_y = [[0]]                        | from 0 to 1, but is a list
          grid.d_y = -0.1                         | from 0 to 1000000
          grid = []                               | a block in braces
          realisatons = 10                        | Did you mean realisations?
          runs = 10                               | Did you mean realisations?
          grid.py = 0.1                           | Did you mean p_y?
          grid.p_r = py                           | Did you mean p_y?
          grid.phase_2 { at_time = 1, s_y = 2 }   | Did you mean phase2?
          record.distribution = all               | Did you mean distributions?
          p_y = 0.1                               | Did you mean grid.p_y?
          grid.seed = 1                           | It belongs at the top
          record.zzzzzz = 1                       | The keys here are at, distributions
          record.joint = true                     | one of none, last, all
          record.elapsed = maybe                  | true or false
          record.at = [20000]                     | past stop.cells = 10000
          record.at = { from = 1, to = 10000, step = 1 } | limit of 1000 snapshots
          stop.time = 3                           | cannot go with cells
          grid { p_y = p_r, p_r = p_y }           | in a circle
          grid { p_y = s_y, s_y = 2 }             | tied to s_y, which is 2
          grid { start = [1, 0], y0 = 2 }         | cannot go with start
          grid.s_y { from = 1, to = 2, step = 0 } | above 0
          grid.s_y { from = 1, to = 2, step = -1 } | above 0
          grid.s_y { from = 1, to = 2 }           | needs count or step
          grid.s_y { from = 1, count = 2 }        | needs the key to
          grid.s_y { from = 1, to = 2, count = 1 } | at least 2
          grid.p_y { from = 0, to = 1, count = 3, scale = log } | cannot reach 0
          grid.s_y { uniform = [1, 2] }           | a fit block
          grid { p_y = 0 p_r = 1 }                | Put a comma or a new line between keys
          grid { p_y = [0, 1 }                    | the [ on this line is never closed
          grid { p_y = 0                          | the { on this line is never closed
          }                                       | a bracket too many
          seed =                                  | seed has no value
          seed 1                                  | expected key = value
          seed = "1                               | never closed
          seed = "C:\\data"                       | backslash
          grid.s_y = [1] 2                        | side by side
          grid += { s_y = 2 }                     | += is not supported
          seed = ${PATH}                          | environment variables are not read
          seed = ${?HOME}                         | environment variables are not read
          seed = ${user.home}                     | environment variables are not read
          a = ${b}${b}, b = ${c}${c}, c = 1       | Refer to a plain value
          """)
  void refusesWithTheLineAndTheCause(String line, String cause) {
    assertRefused("stop.cells = 10000\n\n" + line + "\n# The end")
        .hasMessageStartingWith("job:3: ")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "grid.s_y = 1\n\ngrid.s_y = 2",
        "grid { s_y = [1] }\n\nGrid { S_Y = [1, 2] }",
        "grid.s_y = 1\n\ngrid.s_y { from = 1, to = 2, count = 2 }",
        "grid.s_y.from = 1\n\ngrid.s_y = 2",
        "grid = [{ s_y = 1\n\ns_y = 2 }]"
      })
  void refusesAKeyWithTwoValuesAndNamesBothLines(String lines) {
    assertRefused("stop.cells = 10\n" + lines)
        .hasMessageContaining("grid.s_y is set twice, on line 2 and on line 4");
  }

  @Test
  void keysKeepTheirSpellingWithEscapesAndDots() {
    HoconSources sources = new HoconSources(JobFiles.LOCAL, (typed, known) -> "");
    String text = "{\"Events\": {\"r\\u00e9cidive\": 1,\n\"MYC- Relapse\": 2,\n\"Dose 2.5\": 3}}";
    Node events =
        new Node(sources.parse(text, new Place("job", 0), Location.NOWHERE).root(), "", sources)
            .get("events");
    assertThat(events.keys())
        .map(events::spelling)
        .containsExactly("récidive", "MYC- Relapse", "Dose 2.5");
  }

  @Test
  void aSettingKeepsTheSpellingOfNames() {
    String stop = "stop.cells = 10";
    assertThat(sweep(stop, "record.events={ Relapse { at_least = 5 } }").resolved())
        .contains("Relapse");
    assertThat(sweep(stop, "record.events.Relapse.at_least=5").resolved()).contains("Relapse");
  }

  @Test
  void takesAFormulaFromTheShellWithoutItsQuotes() {
    assertThat(sweep("stop.cells = 10", "division=max(1, 0.1 * yellow)").resolved())
        .isEqualTo(sweep("stop.cells = 10, grid.division = \"max(1, 0.1 * yellow)\"").resolved());
  }

  @Test
  void namesTheLineOfAValueWithinAList() {
    assertRefused("stop.cells = 10\ngrid {\n  p_y = [0,\n # too much\n 2]\n}")
        .hasMessageStartingWith("job:5: grid.p_y must be");
  }

  @Test
  void takesCommasWithoutSpacesAsSeparators() {
    assertThat(Jobs.values("s_y = [1,5]", point -> point.firstPhase().get(ParameterKind.DIVISION)))
        .containsExactly(1.0, 5.0);
    assertThat(Jobs.points("s_y = [1.5,2.5, 3], start = [[1,0], [10,10]]")).hasSize(6);
  }

  @Test
  void notesARateThatMayBeMeantAsOnePlusS() {
    assertThat(sweep("stop.cells = 10\ngrid.s_y = 0.05").notes())
        .singleElement()
        .asString()
        .contains("job:2", "neutral is 1", "1.05")
        .doesNotContain("\n");
    assertThat(sweep("stop.cells = 10\ngrid.s_y = [0.5, 1, 2]").notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, -1, (1L << 32) + 1, Long.MAX_VALUE, Long.MIN_VALUE})
  void keepsEveryBitOfASeed(long seed) throws IOException {
    SweepJob job = read(("stop.cells = 1\nseed = " + seed).getBytes(UTF_8));
    assertThat(job.seed()).isEqualTo(seed);
    assertThat(job.seedDrawn()).isFalse();
  }

  @Test
  void drawsASeedWhereThereIsNone() {
    assertThat(sweep(CLEAN).seedDrawn()).isTrue();
    assertThat(sweep(CLEAN).seed()).isNotEqualTo(sweep(CLEAN).seed());
  }

  private SweepJob read(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("job.conf"), bytes);
    return JobReader.read(file.toString(), List.of(), JobFiles.LOCAL);
  }
}
