package dev.cairn.e2e;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import dev.cairn.e2e.harness.Modules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The layering of docs/architecture.md, checked on the compiled classes of every module. */
class LayeringIT {
    private static final JavaClasses CAIRN = Modules.CLASSES;

    @ParameterizedTest
    @ValueSource(strings = {"dev.cairn.auth..", "dev.cairn.schema..", "dev.cairn.data.."})
    void nothingDependsOnAService(String service) {
        noClasses()
                .that()
                .resideOutsideOfPackage(service)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(service)
                .check(CAIRN);
    }

    /** Each package counts by itself, so one may not both use and be used by a package below it. */
    @Test
    void noPackagesDependOnEachOther() {
        slices().matching("dev.cairn.(**)").should().beFreeOfCycles().check(CAIRN);
    }

    @Test
    void onlyResourcesAndFiltersKnowHttp() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "dev.cairn.platform.http..", "dev.cairn.auth.browser..", "dev.cairn.local.frontdoor..")
                .and()
                .haveNameNotMatching(endingIn("Resource|Filter"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "jakarta.ws.rs..", "org.jboss.resteasy..", "io.vertx.core.http..", "io.vertx.ext.web..")
                .check(CAIRN);
    }

    @Test
    void onlyClientsAndHandlersKnowGrpc() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..grpc..")
                .and()
                .haveNameNotMatching(endingIn("Client|Handler"))
                // The one table that maps errors to both protocols.
                .and()
                .doNotHaveFullyQualifiedName("dev.cairn.platform.errors.ErrorCode")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.grpc..", "dev.cairn.proto..")
                .check(CAIRN);
    }

    @Test
    void onlyTheStoreKnowsADatabase() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.cairn.store..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.sql..", "javax.sql..", "org.postgresql..", "io.agroal..", "com.arangodb..")
                .check(CAIRN);
    }

    @Test
    void noServiceKnowsWhichStoreRuns() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.cairn.store..", "dev.cairn.local..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.cairn.store.postgres..", "dev.cairn.store.arango*..")
                .check(CAIRN);
    }

    @Test
    void theCliUsesNoServerCode() {
        noClasses()
                .that()
                .resideInAPackage("dev.cairn.cli..")
                .should()
                .dependOnClassesThat(resideInAPackage("dev.cairn..")
                        .and(resideOutsideOfPackages("dev.cairn.cli..", "dev.cairn.json..")))
                .check(CAIRN);
    }

    @Test
    void everyRouteDeclaresWhoMayUseIt() {
        methods()
                .that(describe("are routes", LayeringIT::isRoute))
                .should()
                .beAnnotatedWith("dev.cairn.platform.identity.Access")
                .check(CAIRN);
    }

    private static boolean isRoute(JavaMethod method) {
        return method.getAnnotations().stream()
                .map(annotation -> annotation.getRawType().getName())
                .anyMatch(name -> name.matches("jakarta\\.ws\\.rs\\.(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)"));
    }

    /** Takes in the classes nested in such a class. */
    private static String endingIn(String suffixes) {
        return "[^$]*(" + suffixes + ")(\\$.*)?";
    }
}
