package ecdnasweep.input.counts;

import static ecdnasweep.input.counts.CountsFiles.groups;
import static ecdnasweep.input.counts.CountsFiles.job;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ecdnasweep.job.Counts;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.CopyState;
import ecdnasweep.model.Start.Group;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CountsFileTest {
  private static final List<Group> THREE_CELLS =
      List.of(new Group(CopyState.of(3, 0), 2), new Group(CopyState.of(12, 0), 1));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cell,ecDNA\na,3\nb,12\nc,3\n",
        "\uFEFFCELL,ECDNA\r\na,3\r\nb,12\r\nc,3",
        "cell\tecdna\na\t3\nb\t12\nc\t3\n",
        "cell;ecDNA\na;2,5\nb;12,25\nc;3\n",
        "sep=;\ncell;ecDNA\na;3\nb;12\nc;3\n",
        "cell,ecDNA\na,３\nb,１２\nc,2．8\n",
        "cell|ecDNA\na|3\nb|12\nc|3\n",
        "ecDNA\n3,4\n11,6\n3\n",
        "ecDNA\n3.125\n12.375\n2.750\n",
        "\"cell, name\",\"ecDNA\"\n\"a,1\",\"3\"\n\"b \"\"2\"\"\",\"12,0\"\n\"c\nd\",\"3\"\n",
        " cell , ecDNA \n a , 3 \n b , \"12\"\n c , 3e0\n",
        "FISH counts of 3 May\nOperator,AB\nCells,3\n\ncell,ecDNA\na,3\nb,12\nc,3\n",
        "ecDNA,\n,\ncell,ecDNA\na,3\nb,12\nc,3\n",
        "FISH counts, day 3\necDNA\n3\n12\n3\n",
        "cell,ecDNA\n\na,3\n,\nb,12\n   \nc,3\n,\n\n",
        "cell,ecDNA\nx,NA\ny,\na,3\nb,12\nz,#N/A\nc,3\nw\n",
        "cell,ecDNA\na,3\nb,12\nc,3\nTotal,18\nMean,6\n",
        "cell,ecDNA\na,3\n# second slide\ncell,ecDNA\nb,12\nc,3\n",
        "cell,ecDNA\na,3\n\ncell,ecDNA\nb,12\nc,3\n",
        "cell\tecDNA\na\t3\nx\nb\t12\nc\t3\n",
        "cell,ecDNA,\na,=\"3\",\nb,'12,\nc,3,\n",
        ",ecDNA\n0,3\n1,12\n2,3\n",
        "\"ecDNA\"\n\"1\" 3\n\"2\" 12\n\"3\" 3\n",
        "cell   ecDNA\na      3\nb     12\nc      3\n",
        "cell ecDNA\na 3,0\nb 12,0\nc 3,0\n",
        "# cell ecDNA\n# day 3\na 3\nb 12\nc 3\n",
        "# ecDNA\n3.0e+00\n1.2e+01\n3.0e+00\n"
      })
  void readsAFileAsItWasSaved(String text) throws IOException {
    assertThat(groups(read(text, "yellow = ecDNA"))).isEqualTo(THREE_CELLS);
    assertThat(groups(read(text, ""))).isEqualTo(THREE_CELLS);
  }

  @Test
  void readsUtf16AndAFileWithoutAHeader() throws IOException {
    Path file = Files.writeString(folder.resolve("n.txt"), "Zellä\tk\na\t3\nb\t12\nc\t3", UTF_16);
    assertThat(groups(job(file, ""))).isEqualTo(THREE_CELLS);
    assertThat(groups(read("3\n12\n3\n", ""))).isEqualTo(THREE_CELLS);
    assertThat(groups(read("3,2\n12,1\n", "yellow = 1, cells = 2"))).isEqualTo(THREE_CELLS);
  }

  @Test
  void readsHistogramsAndTwoTypes() throws IOException {
    assertThat(groups(read("k,n\n3,2\n7,0\n12,1\n", "cells = N"))).isEqualTo(THREE_CELLS);
    assertThat(groups(read("MYC,FGFR2\n1,2\n0,5\n1,2\n4,NA\n", "yellow = myc, red = fgfr2")))
        .containsExactly(new Group(CopyState.of(0, 5), 1), new Group(CopyState.of(1, 2), 2));
    assertThat(groups(read("k\n4\n", "red = k"))).containsExactly(new Group(CopyState.of(0, 4), 1));
  }

  @Test
  void keepsTheRowsOfWhere() throws IOException {
    String text = "Cell.Line,Day 1,k\nLow,1.0,3\nHigh,1,oops\nlow ,2,12\nLow,3,9\nLOW,1,3\n";
    SweepJob job = read(text, "where { cell.line = Low, \"day 1\" = [1, 2] }");
    assertThat(groups(job)).isEqualTo(THREE_CELLS);
    assertThat(job.points().get(0).start().name()).isEqualTo("counts.csv cell.line=Low day_1=1|2");
  }

  @Test
  void namesALabelThatWhereMissesByAMark() throws IOException {
    assertThat(read("g,k\nLow,3\nLow.,4\nHigh,5\n", "where.g = Low").notes())
        .singleElement()
        .asString()
        .contains("where g=Low; left out rows with \"Low.\".");
  }

  @Test
  void saysWhatItRoundedAndSkipped() throws IOException {
    assertThat(read("c,k\na,2.6\nb,NA\nc,\nd,12\ne,3\nSum,17.6\n", "").notes())
        .singleElement()
        .asString()
        .contains(
            "counts.csv: 3 cells with a mean of 6.00 copies of yellow (3 to 12) from \"k\"; skipped 1 row of totals or means (line 7); rounded 1 decimal estimate; skipped 2 rows with a blank or NA count of \"k\" (lines 3, 4).");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,370    | 2.5 |               | 1370
          1.370    | 2,5 |               | 1370
          1,370    | 2,5 |               | 1
          1,370.2  | 2   |               | 1370
          1.370,2  | 2   |               | 1370
          1 370    | 2   |               | 1370
          1,370    | 2   | decimal = "." | 1370
          1,370    | 2   | decimal = "," | 1
          """)
  void tellsThousandsFromDecimalsByTheOtherValues(
      String value, String other, String keys, int count) throws IOException {
    SweepJob job = read("c;k\na;" + value + "\nb;" + other + "\n", keys == null ? "" : keys);
    assertThat(groups(job)).contains(new Group(CopyState.of(count, 0), 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          c;k/a;20/b;1,370        |                       | counts.csv:3: 1,370 in the column "k" could be 1370 or about 1
          c;k/a;20/b;1.370        |                       | decimal = "."
          a,b/1,2/3,4             |                       | several numeric columns: a, b
          a,b/x,y                 |                       | no column holds numbers
          Passage 4/cell,k        |                       | no column holds numbers
          '# Day 4/cell,k'        |                       | The columns are cell, k
          Day 4/Dish 2/cell,k/a,NA |                      | no column holds numbers
          c,k/a,2,5/b,3,5         |                       | counts.csv:2: this row has more fields than there are headings
          c,k/a,2/b,3/c,>50       |                       | counts.csv:4: ">50" in the column "k" is a range
          c,k/a,2/b,many/c,3      |                       | counts.csv:3: "many" in the column "k" is not a number
          k/about 3/2/4           |                       | counts.csv:2: "about 3" in the column "k" is not a number
          c,k/a,#NUM!/b,2/c,4     |                       | counts.csv:2: "#NUM!" in the column "k" is not a number
          g,k/,1                  | where.g = Low         | The column is empty
          c,k/a,2/b,-1            |                       | counts.csv:3: -1 in the column "k" must be from 0 to 100000
          k/100001                |                       | from 0 to 100000
          k,c/1,a/2,"b/3,c/4,d    |                       | counts.csv:3: a quote in this row is not closed
          k,n/1,0.25/2,0.75       | cells = n             | not frequencies
          k,n/1,1e12/2,1          | cells = n             | limit of 10^12
          k,K/1,2                 | yellow = k            | two columns "k"
          k,j/1,2                 | yellow = k, red = k   | in use already
          c,ecDNA/a,1             | yellow = ecDAN        | Did you mean ecDNA?
          g,k/Low,1/High,2        | where.g = Medium      | The values are Low, High
          g,t,k/a,x,1/b,y,2       | where { g = a, t = y } | no row gives a cell where g=a, t=y
          k/NA                    | yellow = k            | no row gives a cell; skipped 1 row with a blank or NA count of "k"
          g,k,j/a,1,/b,2,3        | yellow = k, red = j, where.g = a | where g=a; skipped 1 row with a blank or NA count of "j"
          k,n/1,0/2,0             | cells = n             | no row gives a cell
          k                       | yellow = k            | no row gives a cell
          /                       |                       | is empty
          """)
  void namesWhatIsAmbiguousOrWrong(String rows, String keys, String cause) {
    assertThatThrownBy(() -> read(rows.replace('/', '\n'), keys == null ? "" : keys))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("counts.csv", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cam277.tsv | where.passage = P4                                    | 355 | 64.293  | 5e-4
          cam277.tsv | where.passage = P15                                   | 581 | 130.043 | 5e-4
          h2170.csv  | yellow = ecDNA, where { Group = Low, Timeline = G0 }  | 267 | 145.65  | 5e-3
          h2170.csv  | yellow = ecDNA, where { Group = Low, Timeline = G9 }  | 122 | 219.79  | 5e-3
          """)
  void readsPublishedFiles(String name, String keys, int cells, double mean, double lastDigit) {
    Path file = Path.of("../shared/data", name);
    assumeTrue(Files.exists(file), "the published counts are not part of the project");
    Counts counts = new Counts(name, 1, true, groups(job(file, keys)), List.of());
    assertThat(counts.cells()).isEqualTo(cells);
    assertThat(counts.meanCopies()).isCloseTo(mean, within(lastDigit));
  }

  private SweepJob read(String text, String keys) throws IOException {
    return job(Files.writeString(folder.resolve("counts.csv"), text), keys);
  }
}
