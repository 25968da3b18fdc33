package cutfem.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModuleRulesTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("cutfem");

  @ParameterizedTest
  @ValueSource(strings = {"api", "mesh", "elements", "cut", "solvers"})
  void theApiAndEachPluginModuleNeedOnlyTheApi(String module) {
    String own = "cutfem." + module + "..";
    classes()
        .that()
        .resideInAPackage(own)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            own,
            "cutfem.api..",
            "java..",
            "org.jspecify..",
            module.equals("solvers") ? "org.la4j.." : "",
            "")
        .check(PRODUCT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mesh", "elements", "cut", "solvers", "app.internal.models"})
  void builtInPluginsHaveNoPrivileges(String module) {
    String own = "cutfem." + module + "..";
    noClasses()
        .that()
        .resideOutsideOfPackage(own)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(own)
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage(own)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("cutfem.api.internal")
        .check(PRODUCT);
  }

  @Test
  void guiceOnlyWires() {
    noClasses()
        .that()
        .resideOutsideOfPackage("cutfem.app.internal.run")
        .and()
        .doNotHaveSimpleName("Discretization")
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
}
