package ecdnasweep.input.counts;

import static ecdnasweep.input.counts.CountsFiles.assertRefused;
import static ecdnasweep.input.counts.CountsFiles.cells;
import static ecdnasweep.input.counts.CountsFiles.note;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import ecdnasweep.job.Counts;
import ecdnasweep.model.Types;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Layouts that are easy to misread, and honest files that look like them. A slash ends a line. */
class CountsLayoutTest {
  private static final Path SAMPLES = Path.of("src/test/resources/counts");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          series-header-0.tsv    |                                                   | 30 40 50
          wide-days.csv          | yellow = 1, header = true                         | 20 22 24 26
          wide-days.csv          | yellow = 0                                        | 10 12 14
          wide-days.csv          | yellow = 1, header = false, cells = none          | 0 10 12 14
          summary-where.csv      | yellow = MYC, where.Line = A                      | 10 20 30
          summary-where.csv      | cells = none                                      | 5 7 10 20 30
          summary-sd.csv         | yellow = MYC                                      | 100 120 140
          wide-sem.csv           | yellow = "Day 7"                                  | 20 22 24
          hist-pretty.json       |                                                   | 0 0 3 3 3 3 3 10 40 40
          hist-compact.json      |                                                   | 0 0 3 3 3 3 3 10 40 40
          long.csv               | probe = probe, id = cell, yellow = MYC, red = FGFR2 | 10+50 20+70
          long.csv               | where.probe = MYC                                 | 10 20
          long.csv               | where.probe = [MYC, FGFR2]                        | 10 20 50 70
          stacked.csv            | block = Treated                                   | 10 12
          stacked.csv            | block = 1                                         | 100 120
          stacked.csv            | block = [untreated, treated]                      | 10 12 100 120
          one-row.csv            |                                                   | 0 0 3 4 5 12 25
          one-row.csv            | yellow = 1                                        | 0 0 3 4 5 12 25
          thousands-in-where.tsv | yellow = copies, decimal = ".", where.dose = 1    | 10 20
          thousands-in-where.tsv | yellow = copies, decimal = ".", where.dose = 1000 | 50 70
          thousands-only.tsv     | decimal = "."                                     | 1000 2000
          hash.csv               | yellow = "# of ec"                                | 10 20
          pairs.csv              | yellow = green                                    | 4 8
          gene-by-cell.tsv       | yellow = MYC, red = FGFR2                         | 10+50 20+70 30+90
          gene-by-cell.tsv       | yellow = FGFR2                                    | 50 70 90
          wide-two-level.csv     | yellow = MYC, red = FGFR2, block = "Day 7"        | 20+5 22+6 24+7
          group-in-name.csv      | where.id = "low*"                                 | 20 40
          two-types.csv          | yellow = MYC, red = FGFR2                         | 10+50 20+70
          savetxt.txt            | yellow = MYC                                      | 10 20 30
          classes.tsv            | yellow = "Num spots", where.Classification = Tumor | 40 60
          row-per-spot.csv       | yellow = copies, id = cell, sum = true            | 0 5 7
          total-in-name.csv      |                                                   | 52 75 120 240 261
          iso-dates.xlsx         |                                                   | 10 20 60
          iso-dates.xlsx         | where.day = 2024-03-01                            | 10 20
          wrapped.xlsx           | yellow = "MYC copies"                             | 10 20 60
          """)
  void readsTheSamples(String file, @Nullable String keys, String expected) {
    assertThat(cells(SAMPLES.resolve(file), Objects.toString(keys, ""))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wide-days.csv          | yellow = 1                      | :1: "0, 1, 2, 3" could be the headings or the first cell
          long.csv               |                                 | :3: "c1" in the column "cell" repeats
          long.csv               | yellow = spots                  | probe = "probe", id = "cell", yellow = "MYC"
          long.csv               | yellow = MYC, red = FGFR2       | write probe = "probe" and id = COLUMN
          stacked.csv            | yellow = MYC                    | 2 blocks: "Untreated" from line 3, "Treated" from line 8
          thousands-in-where.tsv | yellow = copies, where.dose = 1 | :3: 1,000 in the column "dose" could be 1000 or about 1
          thousands-only.tsv     | yellow = copies                 | write decimal =
          wide-two-level.csv     | yellow = MYC, red = FGFR2       | for each of "Day 0", "Day 7". Beside file, choose with block =
          wide-two-level.csv     | yellow = MYC, block = "Day 8"   | The blocks are Day 0, Day 7
          group-in-name.csv      | where.id = low                  | "*low*"
          gene-by-cell.tsv       |                                 | transpose = true
          pairs.csv              |                                 | (count, area)
          metaphases.csv         | yellow = copies                 | write cells = "metaphases"
          bins.csv               |                                 | "0-5" in the column "bin" is a range
          bins.csv               | yellow = count                  | write cells = "count"
          over.csv               | yellow = MYC                    | to leave such cells out would bias them
          row-per-spot.csv       | yellow = copies                 | write id = "cell", sum = true
          uncomputed.xlsx        | yellow = MYC                    | is a formula that was never computed
          asian-date.xlsx        |                                 | :4: "2026-03-04" in the column
          """)
  void asksAboutTheSamples(String file, @Nullable String keys, String message) {
    assertRefused(SAMPLES.resolve(file), Objects.toString(keys, ""))
        .hasMessageContainingAll(file, message);
  }

  @Test
  void tellsTheLayoutAndEachType() {
    assertThat(note(SAMPLES.resolve("two-types.csv"), "red = FGFR2, yellow = MYC"))
        .endsWith(
            "two-types.csv: 2 cells with a mean of 15.00 copies of yellow (10 to 20) from \"MYC\" and a mean of 60.00 copies of red (50 to 70) from \"FGFR2\". Layout: text with commas, a cell in each row, headings in line 1.");
    assertThat(note(SAMPLES.resolve("pairs.csv"), "yellow = green"))
        .contains("took the first number of each pair");
    assertThat(note(SAMPLES.resolve("summary-where.csv"), "cells = none"))
        .contains(
            "skipped 2 rows of totals or means (lines 5, 8)",
            "pooled the rows whose \"Line\" is A, B");
    assertThat(note(SAMPLES.resolve("one-row.csv"), ""))
        .contains("a cell in each column, no headings");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          # Headings that are numbers
          ,0/0,30/1,40/2,50                                   |                     | 30 40 50
          ,0,1/a,3,4/b,5,6                                    | yellow = 1          | 4 6
          0/30.0/40.0                                         |                     | 30 40
          0/30/40                                             | yellow = 0          | 30 40
          cell,0/cellA,30/cellB,40                            |                     | 30 40
          Cell,0,7,14/1,10,20,30/2,11,21,31                   | yellow = 7          | 20 21
          FISH counts,,/0,7,14/10,20,30/11,21,31              | yellow = 14         | 30 31
          # Summaries
          c,k/a,10/b,20/c,60/Mean,30/n,3                      |                     | 10 20 60
          c,k/Mean,30/N,3/c1,10/c2,20/c3,60                   |                     | 10 20 60
          k,n/0,2/3,1/Total,3                                 | cells = n           | 0 0 3
          c,k/c1,10/c2,30/extra,20                            | keep = 4            | 10 20 30
          c,k/c1,10/c2,30/extra,20                            | skip = [4]          | 10 30
          # Honest cells that equal a sum, a mean or a count
          c,k/c1,10/c2,30/c3,20/c4,60/c5,4                    |                     | 4 10 20 30 60
          c,k,note/1,10,/2,30,/3,20,blurry                    | yellow = k          | 10 20 30
          c,k/high_1,10/high_2,30/low_1,20/low_2,3            |                     | 3 10 20 30
          k,note/1,/3,/2,overlap/4,/4,overlap                 |                     | 1 2 3 4 4
          c,k/e674,10/4f74,16/1e95,7/84e6,7                   | yellow = k          | 7 7 10 16
          g,c,k/DMSO,Anna,1/DMSO,Bob,3/Vehicle,Carl,2         |                     | 1 2 3
          c,k/2660,0/44db,1/53d6,1/cedd,2/99e4,0              | yellow = k          | 0 0 1 1 2
          c,k/c1,10/c2,30/c2b,20                              |                     | 10 20 30
          c,k/Anna,10/Bob,30/Carl,20                          |                     | 10 20 30
          g,k/ctrl,10/ctrl,30/Drug 1,20/Drug 1,25             |                     | 10 20 25 30
          g,k/Low,10/Low,30/High,20/Low,7/High,9              |                     | 7 9 10 20 30
          g,k/Total,10/Total,12/High,30                       |                     | 10 12 30
          g,k/Total,10/High,30                                | where.g = Total     | 10
          c,k,,,/1,10,,Mean,20/2,30,,,                        | yellow = k          | 10 30
          10/20/30/60                                         | keep = 4            | 10 20 30 60
          0/30/40                                             |                     | 0 30 40
          10,50/20,70                                         | yellow = 1, red = 2 | 10+50 20+70
          1,10,50/2,20,70                                     | yellow = 2, red = 3 | 10+50 20+70
          3,4                                                 | yellow = 1, red = 2 | 3+4
          Line,Cell,k/A1,c1,1/A1,c2,2/SNU,c1,3/SNU,c2,4       | id = [Line, Cell]   | 1 2 3 4
          image,cell,k/i1,c1,1/i1,c2,2/i2,c1,3/i2,c2,4        | cells = none        | 1 2 3 4
          cell,gene,k/p1,MYC,1/p2,EGFR,2/p3,MYC,3             |                     | 1 2 3
          # Blocks
          A,/c,k/c1,1/B,/c,k/c1,2/c2,3                        | block = B           | 2 3
          c,k/Untreated,/c1,1/c2,4/Treated,/c1,2/c2,3         | block = untreated   | 1 4
          Day,0/c,k/c1,1/Day,7/c,k/c1,2                       | block = "Day 7"     | 2
          Untreated/1/2//Treated/3/4                          | block = Treated     | 3 4
          y,r/1,2//r,y/3,4                                    | yellow = y, red = r, block = [1, 2] | 1+2 4+3
          Counts/c,k/c1,1/Counts/c,k/c2,2                     |                     | 1 2
          A,,,B,/c,k,,c,k/c1,1,,c1,2/c2,3,,,                  | block = B           | 2
          MYC,,EGFR,/d0,d7,d0,d7/1,2,3,4/5,6,7,8              | yellow = MYC, red = EGFR, block = d7 | 2+4 6+8
          ,0,,7,/c,y,r,y,r/c1,1,2,3,4                         | yellow = y, block = 7 | 3
          g,k/A,1/,2/,3/B,4/,5                                | where.g = A         | 1 2 3
          l,d,k/A,0,1/,,2/,7,3/,,4/B,0,5/,,6/,7,7/,,8         | yellow = k, where.d = 7 | 3 4 7 8
          g,k/A,1/,2/,3/B,4/,5                                | where.g = A, merged = false | 1
          g,k/A,1/,2/B,3/,4/A,5/,6                            | where.g = A         | 1 5
          g,k/A,1/,2/,6/Mean,3/B,4/,6/Mean,5                  | where.g = A         | 1 2 6
          g,k/A,1/,2/,6/Ka,3/B,4/,6/Ka,5                      | where.g = A, merged = true | 1 2 6
          g,k/A,1/,2/,3/B,2/,9/,9/C,3/,8                      |                     | 1 2 2 3 3 8 9 9
          g,k/A,1/,2/,3/,6/B,5/,1/C,7/,2/D,4/,4               |                     | 1 1 2 2 3 4 4 5 6 7
          # Headings and fields
          MYC FGFR2/1 10 50/2 20 70                           | yellow = MYC        | 10 20
          MYC FGFR2/a 10 50/b 20 70                           | yellow = MYC, row_names = true | 10 20
          cell;MYC/c1;10;50/c2;20;70                          | yellow = MYC, row_names = false | 10 20
          y,y,r,r/7,14,7,14/1,2,3,4/5,6,7,8                   | yellow = r, block = 14 | 4 8
          ,MYC,FGFR2/,14,14/0,1,2/1,3,4                       | yellow = FGFR2      | 2 4
          # Several rows for a cell
          c,k/a,1.4/b,NA/a,1.4/b,3/d,                         | id = c, sum = true  | 0 3
          c,p,k/1,A,5/1,A,6/1,B,2/2,B,3                       | probe = p, id = c, sum = true, yellow = A, red = B | 0+3 11+2
          c,k/1,2/,4/2,6/,4/,3/3,1                            | id = c, sum = true  | 1 6 13
          p,c,k/A,1,5/,2,6/B,1,7/,2,8                         | probe = p, id = c, yellow = A, red = B | 5+7 6+8
          # DataFrames
          {"index": [0, 10, 40], "columns": ["count"], "data": [[3], [2], [1]]} | cells = count | 0 0 0 10 10 40
          {"index": [3, 7, 9], "columns": ["MYC"], "data": [[1.125], [null], [4]]} |         | 1 4
          {"index": [0, 1, 2], "columns": [0], "data": [[9], [null], [4]]} |                 | 4 9
          {"index": [0, 1, "count", "mean", "25%", "max"], "columns": ["k"], "data": [[1], [5], [2], [3], [2], [5]]} | | 1 5
          {"index": ["MYC", "FGFR2"], "columns": [0, 1, 2], "data": [[7, 8, 3], [4, 5, 6]]} | yellow = MYC | 3 7 8
          {"index": [0, 1], "columns": [["MYC", 14], ["FGFR2", 14]], "data": [[1, 2], [3, 4]]} | yellow = FGFR2 | 2 4
          # Other shapes
          MYC;4;0;12                                          |                     | 0 4 12
          c1,c2,c3/4,0,12                                     | transpose = true    | 0 4 12
          [3, 12, null, 3]                                    |                     | 3 3 12
          Run 4/{/"0": 2,/"3": 1/}                            |                     | 0 0 3
          Exported today/4,0,12                               |                     | 0 4 12
          {0: 2, 3: 1}                                        |                     | 0 0 3
          {"a": 1.375, "b": 2}                                |                     | 1 2
          [{"y": 1, "r": 2}, {"r": 4, "y": 3}]                | yellow = y, red = r | 1+2 3+4
          {"y": [1, 3], "r": [2, 4]}                          | yellow = y, red = r | 1+2 3+4
          0: 2/3: 1                                           | yellow = 1, cells = 2 | 0 0 3
          copies,cells/0,2/3,1                                | yellow = copies, cells = none | 0 3
          `# of ec,image/10,a.tif`                            | yellow = "# of ec"  | 10
          i,c,p,k/1,1,A,5/1,1,B,6/2,1,B,8/2,1,A,7/2,2,A,9     | probe = p, id = [i, c], yellow = A, red = B | 5+6 7+8
          id,k/a_low_1,1/b_low_2,2/a_high_1,3                 | where.id = "*_low_*" | 1 2
          id,k/low*,1/low2,2                                  | where.id = "low*"   | 1
          """)
  void readsOtherFilesOfTheseKinds(String rows, @Nullable String keys, String expected)
      throws IOException {
    assertThat(cells(save(rows), Objects.toString(keys, ""))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          0,7,14/10,20,30/11,21,31                      | yellow = 2      | header = true or header = false
          0,7/10,20/12,22/14,24                         | yellow = 1      | header = true or header = false
          Tag,3,7/c1,10,20/c2,11,21                     | yellow = 3      | header = true or header = false
          c1,3/c,k/c2,4                                 | yellow = k      | :1: this row looks like data
          c,k/c1,10/c2,30/extra,20                      |                 | :4: "extra, 20" may not be a cell
          c,k/c1,10/c2,30/extra,20                      |                 | skip = [4] to leave it out, or keep = [4]
          c,k/c1,10/c2,30/Mean,20/Vinous,77             |                 | :5: "Vinous, 77" may not be a cell
          k/1/2/3/4/5/6/21                              |                 | :8: "21" may not be a cell
          k/100/120/140/120/20/3                        |                 | skip = [5, 6, 7]
          >50,3,12,4                                    |                 | column 1: ">50" in the column "1" is a range
          gene,start,end,c1,c2/MYC,1277,1279,10,20      | yellow = MYC    | skip = [2, 3]
          ,k/count,3/mean,120/std,20/min,100/max,140    |                 | no row gives a cell; skipped 5 rows of totals
          0,/c,k/c1,100/c2,3/7,/c,k/c1,10               |                 | 2 blocks: "0" from line 3, "7"
          2023,2024/10,20/12,22/14,24                   | yellow = 1      | header = true or header = false
          k/1/#REF!/2                                   |                 | :3: "#REF!" in the column "k" is not a number
          c,k/c1,1/#c2,5/c3,2                           |                 | begins with #
          c,k/c1,1                                      | skip = 9        | must list some of the lines
          c,k/c1,1//Treated,/c1,2                       |                 | 2 blocks: 1 from line 2, "Treated" from line 5
          c,k/c1,1/Treated/c,k/c1,2                     |                 | 2 blocks
          Untreated,/c1,1/c2,2/Treated,/c1,3            |                 | 2 blocks: "Untreated"
          Untreated,k/c1,1/Treated,k/c1,3               | yellow = k      | 2 blocks: "Untreated"
          `# A/c,k/c1,1/# B/c,k/c1,3`                   |                 | 2 blocks: "A"
          Zelle,Sonde,k/1,A,1/2,A,2/1,B,3/2,B,4         | yellow = k      | 1 in the column "Zelle" repeats
          solu,koetin,k/s1,AB,1/s1,CDE,2/s2,AB,3/s2,CDE,4 |               | "s1" in the column "solu" repeats
          x,y,k/MYC,c1,1/MYC,c2,2/EGFR,c1,3             |                 | "c1" in the column "y" repeats
          c,p,k/1,A,5/1,A,6                             | probe = p, id = c, yellow = A | is in line 2 too
          c,p,k/1,MYC,5                                 | probe = p, id = c, yellow = MYK | Did you mean MYC?
          copies,cells/0,2/3,1                          | yellow = copies | cells = "cells"
          c,p,k/1,A,5/1,B,6                             | probe = p, id = c, yellow = A, red = a | in use already
          g,k/A,1/,2/,6/Ka,3/B,4/,6/Ka,5                | where.g = A     | write merged = true or merged = false
          k,x/3,9/4,2                                   | yellow = k      | write cells = "x"
          g,k,x/A,0,5/A,1,9/A,2,2/B,1,4/B,3,7/B,4,1     | yellow = k      | write cells = "x"
          copies,cells/few,2/many,1                     |                 | seems to count cells
          c1,c2,c3/4,0,12                               |                 | write transpose = true
          c;k/a;1.250/b;2.500                           |                 | write decimal =
          {"a": {"0": 2}}                               |                 | not one table
          {"0": 2, "0": 3}                              |                 | Duplicate field
          [3, 12, 3                                     |                 | JSON cannot be read
          {"0": 0.25, "1": 0.75}                        |                 | not frequencies
          k,% of cells/0,60/5,24/10,12/40,4             | yellow = k      | write cells = "% of cells"
          k,share/0,60%/5,24%/10,16%                    | yellow = k      | write cells = "share"
          k,x/40,2/10,6/5,12/0,30                       | yellow = k      | write cells = "x"
          k,x/0,1/5,1/10,2/40,1/41,1                    | yellow = k      | write cells = "x"
          class,k,x/a,0,30/b,5,12/c,10,6                | yellow = k      | write cells = "x"
          bin,count/low,30/mid,4/high,5                 |                 | seems to count cells
          parent,spot,k/17,1,2/17,2,3/40,3,1            | yellow = k      | write id = "parent", sum = true
          k,solut/0,5/1,9/2,12/3,4                      | yellow = k      | write cells = "solut"
          g,k,x/A,0,5/A,1,9/A,2,2/B,0,4/B,1,7/B,2,1     | yellow = k      | write cells = "x"
          ,k,x/0,0,5/1,4,9/2,6,2                        | yellow = k      | write cells = "x"
          c,k/1,2/1,3/2,1/3,4/3,1                       | yellow = k      | write id = "c", sum = true
          i,c,k/a,1,2/a,1,3/a,2,1/b,1,4/b,2,1           | yellow = k, id = c, sum = true | List in id
          c,k/a,4/b,TNTC/d,9                            |                 | write a range such as >50
          cell MYC/c1 10 50/c2 20 70                    | yellow = MYC    | row_names = true
          cell id MYC FGFR2/1 10 50/2 20 70             | yellow = MYC    | fewer fields than there are headings
          c,MYC, copies,FGFR2/a,10,50/b,20,70           | yellow = MYC    | fewer fields than there are headings
          day,k,sd/1,98.4,5.2/2,90.1,4.1                | yellow = k      | statistic = mean_TYPE, value = COLUMN and sd = COLUMN
          {"index": [0, 10, 40], "columns": ["count"], "data": [[3], [2], [1]]} | | write cells = "count"
          {"index": [0, 10, 40], "columns": [0], "data": [[3], [2], [1]]} |       | write cells = "0"
          {"index": [0, 10, 40], "index_names": ["MYC"], "columns": [0], "data": [[1], [2], [3]]} | yellow = MYC | write cells = "0"
          k/1                                           | sheet = a       | needs a workbook
          """)
  void asksWhereItCannotTell(String rows, @Nullable String keys, String message)
      throws IOException {
    assertRefused(save(rows), Objects.toString(keys, ""))
        .hasMessageContainingAll("counts.csv", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Zelle;k/z1;10/z2;20/z3;33/Yhteensä;63               |                     | 10 20 33
          c,k/c1,10/c2,21/Keskiarvo,15.5                      |                     | 10 21
          c,k/c1,10/c2,20/c3,60/Ka,30/Pienin,10/Lkm,3         |                     | 10 20 60
          c,k/c1,10/c2,20/c3,33/,63                           |                     | 10 20 33
          c,k/c1,10/c2,20/Mean ± SD,15 ± 7/Total (day 7),30   |                     | 10 20
          g,c,k/A,c1,1/A,c2,2/A,Kopā,3/B,c1,5/B,c2,7/B,Kopā,12 | where.g = B        | 5 7
          g,c,k/A,c1,4/A,Kopā,4/B,c1,5/B,c2,7/B,Kopā,12       | cells = none | 4 5 7
          g,c,k/A,c1,1/A,c2,2/B,c1,5/B,c2,8/A,Vid,1.5/B,Vid,6.5 | cells = none | 1 2 5 8
          g,k/A,1/A,2/A Total,3/B,5/B,7/B Total,12/Grand Total,15 |                 | 1 2 5 7
          c,k/Yhteensä,90/c1,10/c2,20/c3,60                   |                     | 10 20 60
          k/184/90/16/290/96.67                               |                     | 16 90 184
          k/29/0/90/173/292/4                                 |                     | 0 29 90 173
          k/7/25/13/15/45                                     |                     | 7 13 25
          k/21/24/11/5/29/5/9.8                               |                     | 5 11 21 24 29
          k/1/0/2/1/0/2/1/7                                   |                     | 0 0 1 1 1 2 2
          k,j/8,18/5,25/9,8/3,3                               | yellow = k          | 5 8 9
          g,k/A,3/,1/,5/,9/B,4/,4/,1/,9                       | where.g = A         | 1 3 5
          g,k/A,80/A,30/A,10/,40/,3/B,17/B,9/B,70/,32/,3      |                     | 9 10 17 30 70 80
          c,k/ACGTTGCA,18/TTGACAGT,9/GGCATCAA,2/Lkm,3         |                     | 2 9 18
          c,k/c1,10/c2,20/c3,33/,63/,21                       |                     | 10 20 33
          k/10/20/60//30/3                                    |                     | 10 20 60
          gene,c1,c2,c3,Ka,Lkm/MYC,10,20,60,30,3              | yellow = MYC        | 10 20 60
          """)
  void asksWhereOnlyItsValueMakesARowASummary(String rows, @Nullable String keys, String expected)
      throws IOException {
    String given = Objects.toString(keys, "");
    assertRefused(save(rows), given).hasMessageContaining("may not be a cell");
    assertThat(CountsFiles.cellsAfterSkipping(save(rows), given)).isEqualTo(expected);
  }

  @Test
  void findsSummariesAmongThousandsOfCells() throws IOException {
    StringBuilder rows = new StringBuilder("g,c,k");
    for (String group : List.of("A", "B", "C")) {
      IntStream.range(0, 1000)
          .forEach(i -> rows.append("/%s,c%d,%d.25".formatted(group, i, i % 10)));
      rows.append("/%s,Keskiarvo,4.75/%1$s,Total,4750".formatted(group));
    }
    assertThat(note(save(rows.toString()), "cells = none, skip = Keskiarvo"))
        .contains("3,000 cells with a mean of 4.50", "skipped 3 rows");
  }

  @Test
  void asksAboutCellsThatRepeatInEachOfSeveralGroups() throws IOException {
    StringBuilder rows = new StringBuilder("g,solu,koetin,k");
    for (String group : List.of("A", "B", "C")) {
      IntStream.range(1, 9)
          .forEach(i -> rows.append("/%s,%d,p,7/%1$s,%2$d,q,3".formatted(group, i)));
    }
    assertRefused(save(rows.toString()), "yellow = k").hasMessageContaining("\"solu\" repeats");
  }

  @Test
  void namesALastRowThatStandsOutButIsCounted() throws IOException {
    assertThat(note(save("c,k/c1,10/c2,30/Vinous,77"), ""))
        .contains("counted 1 row whose label stands out", "(line 4)");
  }

  @ParameterizedTest
  @CsvSource({
    "'a = x, c = z', 5, false, '[1, 0, 3]'",
    "a = x, 1, false, '[1, 0, 0]'",
    "'where { y = 2, z = 3 }', 1, true, '[1, 0, 0]'"
  })
  void remembersWhichOfSeveralTypesWereCounted(
      String keys, int counted, boolean total, String state) throws IOException {

    Types types = Types.of(List.of("a", "b", "c"));
    Counts counts =
        CountsFiles.read("file = \"%s\", %s".formatted(save("x,y,z/1,2,3/1,2,3"), keys), types);
    assertThat(counts.countedTypes()).isEqualTo(counted);
    assertThat(counts.isTotal()).isEqualTo(total);
    assertThat(counts.groups().get(0).state()).hasToString(state);
    assertThat(CountsFiles.read(new ObjectMapper().writeValueAsString(counts.resolved()), types))
        .isEqualTo(counts);
  }

  private Path save(String rows) throws IOException {
    return Files.writeString(folder.resolve("counts.csv"), rows.replace('/', '\n'));
  }
}
