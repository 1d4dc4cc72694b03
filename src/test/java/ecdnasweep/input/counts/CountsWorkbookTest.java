package ecdnasweep.input.counts;

import static ecdnasweep.input.counts.CountsFiles.assertRefused;
import static ecdnasweep.input.counts.CountsFiles.cells;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CountsWorkbookTest {
  @TempDir Path folder;

  @Test
  void readsTheOnlySheetThatHoldsNumbers() throws IOException {
    Path file =
        save(
            book -> {
              book.newWorksheet("Read me").value(0, 0, "Counted blind");
              Worksheet sheet = counts(book, "FISH", 3, 1.375, "12");
              sheet.value(5, 1, "Mean");
              sheet.formula(5, 2, "AVERAGE(C3:C5)");
            });
    assertThat(cells(file, "")).isEqualTo("1 3 12");
  }

  @Test
  void asksForOneOfSeveralSheets() throws IOException {
    Path file =
        save(
            book -> {
              counts(book, "Day 0", 1, 2);
              counts(book, "Day 7", 3, 4);
            });
    assertRefused(file, "").hasMessageContaining("several sheets: \"Day 0\", \"Day 7\"");
    assertRefused(file, "sheet = Day7").hasMessageContaining("Did you mean Day 7?");
    assertThat(cells(file, "sheet = \"day 7\"")).isEqualTo("3 4");
    assertThat(CountsFiles.job(file, "sheet = \"Day 7\"").points().get(0).start().name())
        .isEqualTo("fish.xlsx Day 7");
  }

  @Test
  void takesNeitherADateNorAnUncomputedFormulaForACount() throws IOException {
    Path file =
        save(
            book -> {
              Worksheet sheet = counts(book, "FISH", 1, 2, 3, 4);
              sheet.value(3, 2, LocalDate.of(2024, 2, 1));
              sheet.style(3, 2).format("d-mmm").set();
              sheet.formula(4, 2, "1+2");
            });
    assertRefused(file, "yellow = MYC")
        .hasMessageContaining(
            "sheet \"FISH\":4: \"2024-02-01\" in the column \"MYC\" is not a number");
    assertRefused(file, "yellow = MYC, skip = 4")
        .hasMessageContainingAll("\"=1+2\"", "never computed");
  }

  @Test
  void fillsTheLabelsThatTheWorkbookMerges() throws IOException {
    Path file =
        save(
            book -> {
              Worksheet sheet = counts(book, "FISH", 1, 7, 3, 9, 5, 2);
              sheet.value(1, 0, "Line");
              sheet.value(2, 0, "A");
              sheet.range(2, 0, 3, 0).merge();
              sheet.value(5, 0, "A");
              sheet.range(5, 0, 6, 0).merge();
            });
    assertThat(cells(file, "where.Line = A")).isEqualTo("1 5 7 9");
  }

  @Test
  void readsStrictOpenXml() throws IOException {
    Path file = save(book -> counts(book, "FISH", 10, 20, 60));
    rewrite(
        file,
        xml ->
            xml.replace(
                    "schemas.openxmlformats.org/officeDocument/2006",
                    "purl.oclc.org/ooxml/officeDocument")
                .replace(
                    "schemas.openxmlformats.org/spreadsheetml/2006",
                    "purl.oclc.org/ooxml/spreadsheetml"));
    assertThat(cells(file, "")).isEqualTo("10 20 60");
  }

  @Test
  void refusesAHugeCell() throws IOException {
    Path file = save(book -> counts(book, "FISH", 1, 2));
    rewrite(file, xml -> xml.replace(">MYC<", ">" + "x".repeat(200_000) + "<"));
    assertRefused(file, "").hasMessageContaining("more text than Excel allows");
  }

  private static void rewrite(Path workbook, UnaryOperator<String> change) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(workbook);
        Stream<Path> parts = Files.walk(zip.getPath("/"))) {
      for (Path part : parts.filter(Files::isRegularFile).toList()) {
        Files.writeString(part, change.apply(Files.readString(part)));
      }
    }
  }

  @Test
  void refusesADamagedOrOldWorkbook() throws IOException {
    Path file = save(book -> counts(book, "FISH", 1, 2));
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 300));
    assertRefused(file, "").hasMessageContaining("it is damaged");
    Files.write(
        file,
        new byte[] {
          (byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, (byte) 0xA1, (byte) 0xB1, 0x1A, (byte) 0xE1
        });
    assertRefused(file, "").hasMessageContaining("Save it as .xlsx");
  }

  /** A table that begins in B2. */
  private static Worksheet counts(Workbook book, String name, Object... copies) {
    Worksheet sheet = book.newWorksheet(name);
    sheet.value(1, 1, "Cell");
    sheet.value(1, 2, "MYC");
    for (int i = 0; i < copies.length; i++) {
      sheet.value(i + 2, 1, "c" + i);
      if (copies[i] instanceof Number number) {
        sheet.value(i + 2, 2, number);
      } else {
        sheet.value(i + 2, 2, copies[i].toString());
      }
    }
    return sheet;
  }

  private Path save(Consumer<Workbook> filler) throws IOException {
    Path file = folder.resolve("fish.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      filler.accept(book);
    }
    return file;
  }
}
