package dev.cairn.e2e;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.cairn.e2e.harness.Folders;
import dev.cairn.store.Documents;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The plan of the data service's rooms in docs/architecture.md. */
class RoomsIT {
    private static final JavaClasses DATA =
            new ClassFileImporter().importPath(Folders.CHECKOUT.resolve("data-service/target/classes"));

    /** From the top floor down. Rooms on one floor do not know each other. */
    private static final List<List<String>> FLOORS = List.of(
            List.of("api"),
            List.of("bulk"),
            List.of("search", "files", "sharing"),
            List.of("records", "tasks"),
            List.of("access"),
            List.of("model"));

    static Stream<String> rooms() {
        return FLOORS.stream().flatMap(List::stream);
    }

    @ParameterizedTest
    @MethodSource("rooms")
    void aRoomKnowsOnlyLowerFloors(String room) {
        List<String> notBelow = rooms().filter(other -> !other.equals(room) && floorOf(other) <= floorOf(room))
                .toList();
        noClasses()
                .that()
                .resideInAnyPackage(packagesOf(Stream.of(room)))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packagesOf(notBelow.stream()))
                .check(DATA);
    }

    @Test
    void everyPackageIsInARoom() {
        classes()
                .that()
                .resideOutsideOfPackage("dev.cairn.data")
                .should()
                .resideInAnyPackage(packagesOf(rooms()))
                .check(DATA);
    }

    /** A repository's type says which transaction may write it, and the store's own methods would get round that. */
    @Test
    void tablesAreWrittenOnlyThroughRepositories() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.cairn.data.model")
                .should()
                .accessTargetWhere(describe("writes a table directly", RoomsIT::isRawWrite))
                .check(DATA);
    }

    private static boolean isRawWrite(JavaAccess<?> access) {
        return access.getName().matches("insert|replace|delete")
                && access.getTargetOwner().isAssignableTo(Documents.class);
    }

    private static int floorOf(String room) {
        return IntStream.range(0, FLOORS.size())
                .filter(floor -> FLOORS.get(floor).contains(room))
                .findFirst()
                .orElseThrow();
    }

    private static String[] packagesOf(Stream<String> rooms) {
        return rooms.map(room -> "dev.cairn.data." + room + "..").toArray(String[]::new);
    }
}
