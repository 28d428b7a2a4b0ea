package dev.cairn.local.up;

import dev.cairn.cli.errors.CliException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Which build of the services runs. */
enum Flavour {
    JVM("-Xmx256m"),
    /** Its references are twice as wide, and the largest record would not fit in the JVM's heap. */
    NATIVE("-Xmx512m");

    /** On a heap this small its pauses are short, and it leaves the cores to the work. */
    private static final String COLLECTOR = "-XX:+UseSerialGC";

    private final String heap;

    Flavour(String heap) {
        this.heap = heap;
    }

    /** @param service such as {@code data-service} */
    List<String> command(String service) {
        Path home = Path.of(System.getProperty("cairn.home", ".")).toAbsolutePath();
        if (service.equals(System.getProperty("cairn.dev"))) {
            // The script of a checkout that sets this property also knows how to run a service from its sources.
            return List.of(home.resolve("dev").toString(), "service", service);
        }
        Stream<String> words = switch (this) {
            case JVM ->
                Stream.concat(
                        withOptions(List.of(java().toString(), COLLECTOR), "CAIRN_SERVICE_JAVA_OPTS"),
                        Stream.of("-jar", jar(home, service).toString()));
            case NATIVE -> withOptions(List.of(executable(home, service).toString()), "CAIRN_SERVICE_NATIVE_OPTS");
        };
        return words.toList();
    }

    private Stream<String> withOptions(List<String> program, String variable) {
        List<String> given = List.of(System.getenv().getOrDefault(variable, "").split("\\s+"));
        List<String> defaults = List.of(heap, "-XX:+ExitOnOutOfMemoryError");
        return Stream.of(program, defaults, given).flatMap(List::stream).filter(word -> !word.isEmpty());
    }

    private static Path java() {
        return Path.of(System.getProperty("java.home"), "bin", "java");
    }

    private static Path jar(Path home, String service) {
        return find(
                home,
                service,
                "target/quarkus-app",
                "quarkus-run.jar",
                service + " is missing from " + home + ". Unpack the package again, or run 'mvn package'.");
    }

    private static Path executable(Path home, String service) {
        String version = Flavour.class.getPackage().getImplementationVersion();
        String file = "cairn-" + service + "-" + version + "-runner";
        return find(
                home,
                service,
                "target",
                file,
                "There is no " + file + " in " + home + ". Build it with 'mvn package -Pnative -DskipTests'.");
    }

    private static Path find(Path home, String service, String buildFolder, String file, String ifMissing) {
        Path inPackage = home.resolve("services").resolve(service);
        Path inCheckout = home.resolve(service).resolve(buildFolder);
        return Stream.of(inPackage, inCheckout)
                .map(folder -> folder.resolve(file))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new CliException(ifMissing));
    }
}
