package ecdnasweep;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import ecdnasweep.cli.Main;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the code to the table of packages in docs/architecture.md. */
class ArchitectureTest {
  private static final String ROOT = "ecdnasweep.";
  private static final Path SOURCES = Path.of("src/main/java");
  private static final Pattern ROW = Pattern.compile("\\| `([a-z.]+)` \\|[^|]+\\|([^|]*)\\|");
  private static final JavaClasses CLASSES =
      new ClassFileImporter().importPath(classesOf(Main.class));

  private static Path classesOf(Class<?> member) {
    return Path.of(
        URI.create(member.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  /** For each outermost package, the others that it and those within it use. */
  private static Map<String, List<String>> documented() throws IOException {
    Map<String, List<String>> uses = new TreeMap<>();
    for (String line : Files.readAllLines(Path.of("docs/architecture.md"))) {
      Matcher row = ROW.matcher(line);
      if (row.matches()) {
        uses.put(
            row.group(1),
            Stream.of(row.group(2).split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList());
      }
    }
    return uses;
  }

  private static String shortName(JavaClass member) {
    return member.getPackageName().substring(ROOT.length());
  }

  private static String outermost(String name) {
    return name.replaceFirst("\\..*", "");
  }

  @Test
  void everyPackageIsInTheTableAndUsesJustWhatItLists() throws IOException {
    Map<String, Set<String>> found = new TreeMap<>();
    for (JavaClass member : CLASSES) {
      Set<String> uses =
          found.computeIfAbsent(outermost(shortName(member)), name -> new TreeSet<>());
      member.getDirectDependenciesFromSelf().stream()
          .map(use -> use.getTargetClass().getBaseComponentType())
          .filter(target -> target.getPackageName().startsWith(ROOT))
          .forEach(target -> uses.add(outermost(shortName(target))));
      uses.removeAll(List.of(outermost(shortName(member)), "model", "text"));
    }
    Map<String, List<String>> documented = documented();
    assertThat(found.keySet()).isEqualTo(documented.keySet());
    assertThat(found)
        .allSatisfy(
            (name, uses) ->
                assertThat(uses).containsExactlyInAnyOrderElementsOf(documented.get(name)));
  }

  @Test
  void noPackagesUseEachOtherInACircle() {
    slices().matching("ecdnasweep.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "org.apache.spark.., exec.spark sql app api",
    "scala.., exec.spark sql app api",
    "org.apache.parquet.., store..",
    "picocli.., cli",
    "com.typesafe.config.., input.. report.page"
  })
  void aLibraryStaysInItsPackages(String library, String packages) {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            Stream.of(packages.split(" ")).map(name -> ROOT + name).toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }

  @Test
  void noClassNameOccursTwice() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src"))) {
      assertThat(
              files
                  .map(file -> file.getFileName().toString())
                  .filter(name -> name.matches("[A-Z]\\w*\\.java")))
          .hasSizeGreaterThan(300)
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void eachPackagesCommentBeginsWithItsJob() throws IOException {
    for (String name : CLASSES.stream().map(ArchitectureTest::shortName).distinct().toList()) {
      Path comment = SOURCES.resolve((ROOT + name).replace('.', '/')).resolve("package-info.java");
      assertThat(Files.readString(comment)).as(name).matches("(?s)/\\*\\*[\\s*]+[A-Z][a-z]+s\\b.*");
    }
  }
}
