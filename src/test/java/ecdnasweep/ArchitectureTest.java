package ecdnasweep;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the arrows of docs/architecture.md. */
class ArchitectureTest {
  private static final String ROOT = "ecdnasweep.";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("ecdnasweep");

  @ParameterizedTest
  @CsvSource({
    "model, model",
    "random, random",
    "kernel, model random",
    "stats, model",
    "theory, model",
    "job, model",
    "sweep, model random kernel stats job",
    "fit, model random kernel job sweep",
    "table, model stats job theory fit",
    "report, model job fit table",
    "spark, model random stats job sweep fit theory table",
    "api, model job table spark"
  })
  void aPackageUsesOnlyThoseBelowIt(String name, String allowed) {
    List<JavaClass> members =
        CLASSES.stream().filter(member -> member.getPackageName().equals(ROOT + name)).toList();
    List<String> packages =
        Stream.of((name + " " + allowed).split(" ")).map(other -> ROOT + other).toList();

    assertThat(members).isNotEmpty();
    assertThat(members.stream().flatMap(member -> member.getDirectDependenciesFromSelf().stream()))
        .filteredOn(use -> use.getTargetClass().getPackageName().startsWith(ROOT))
        .allMatch(use -> packages.contains(use.getTargetClass().getPackageName()));
  }

  @Test
  void onlyTheFanOutAndThePublicApiKnowSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackages(ROOT + "spark", ROOT + "api")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLineKnowsPicocli() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + "cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(CLASSES);
  }
}
