package cutfem.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import cutfem.api.geometry.Shape;
import cutfem.api.model.InterfaceLaw;
import cutfem.api.plugin.Plugin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/architecture.md. */
class ModuleRulesTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("cutfem");

  private static final String[] PLUGINS = {
    "cutfem.mesh..",
    "cutfem.elements..",
    "cutfem.networks..",
    "cutfem.solvers..",
    "cutfem.petsc..",
    "cutfem.transport..",
    "cutfem.cut.internal.plugins..",
    "cutfem.darcy.internal.models.."
  };

  @ParameterizedTest
  @CsvSource({
    "api,",
    "mesh,",
    "elements,",
    "cut,",
    "petsc, com.sun.jna",
    "transport,",
    "networks, org.locationtech.jts com.fasterxml.jackson.core",
    "solvers, org.la4j",
    "darcy, cutfem.cut",
    "results, cutfem.cut cutfem.darcy",
    "report, javax.imageio"
  })
  void aModuleNeedsOnlyTheApi(String module, String besides) {
    String own = "cutfem." + module + "..";
    classes()
        .that()
        .resideInAPackage(own)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            (own + " cutfem.api.. java.. org.jspecify.. " + (besides + " ").replace(" ", ".. "))
                .split(" ", -1))
        .check(PRODUCT);
  }

  @Test
  void builtInPluginsHaveNoPrivileges() {
    classes()
        .that()
        .areAssignableTo(Plugin.class)
        .and()
        .doNotBelongToAnyOf(Plugin.class)
        .should()
        .resideInAnyPackage(PLUGINS)
        .check(PRODUCT);
    for (String own : PLUGINS) {
      noClasses()
          .that()
          .resideOutsideOfPackage(own)
          .should()
          .dependOnClassesThat()
          .resideInAPackage(own)
          .check(PRODUCT);
      assertThat(usedBy(own.replace("..", "")))
          .filteredOn(name -> name.contains(".internal."))
          .allMatch(name -> name.startsWith(own.replace("..", ".")));
    }
  }

  private static List<String> usedBy(String prefix) {
    return PRODUCT.stream()
        .filter(type -> type.getName().startsWith(prefix + "."))
        .flatMap(ModuleRulesTest::used)
        .distinct()
        .toList();
  }

  private static Stream<String> used(JavaClass type) {
    return type.getDirectDependenciesFromSelf().stream()
        .map(use -> use.getTargetClass().getBaseComponentType().getName());
  }

  @ParameterizedTest
  @CsvSource({
    "cutfem.cut, cutfem.api.model",
    "cutfem.darcy, java.io.File|java.nio.file|cutfem.api.plugin.(Table|TextFile)",
    "cutfem.results, java.io.File|java.nio.file",
    "cutfem.app.internal.study, cutfem.report"
  })
  void somePartsKnowNothingOfOthers(String part, String others) {
    assertThat(usedBy(part)).isNotEmpty().noneMatch(name -> name.matches("(" + others + ").*"));
  }

  @Test
  void onePlaceTellsTheLawsApartAndOneTheShapes() {
    assertThat(testsFor(InterfaceLaw.class)).containsExactly("InterfaceTerms");
    assertThat(testsFor(Shape.class)).containsExactly("Surface");
  }

  private static List<String> testsFor(Class<?> sealed) {
    return PRODUCT.stream()
        .filter(
            type ->
                type.getInstanceofChecks().stream()
                    .anyMatch(check -> check.getRawType().isAssignableTo(sealed)))
        .map(JavaClass::getSimpleName)
        .toList();
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("cutfem.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void guiceOnlyWires() {
    noClasses()
        .that()
        .resideOutsideOfPackage("cutfem.app.internal.run")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.inject..")
        .check(PRODUCT);
  }

  @Test
  void thePublicSurfaceIsTheApiTheTestkitAndTheEntryPoint() {
    classes()
        .that()
        .arePublic()
        .should()
        .resideInAnyPackage("cutfem.api..", "cutfem.testkit..", "cutfem.app.embed", "..internal..")
        .check(PRODUCT);
  }

  /** The JVM passes over a pattern that matches nothing, and the loop would quietly be slow. */
  @Test
  void theCompilerDirectivesNameClassesThatExist() throws IOException {
    String directives = Files.readString(Path.of("src/assembly/compiler.json"));
    assertThat(
            Pattern.compile("\"(cutfem/[\\w/$]+)\\.")
                .matcher(directives)
                .results()
                .map(found -> found.group(1).replace('/', '.')))
        .isNotEmpty()
        .allMatch(PRODUCT::contain);
  }
}
