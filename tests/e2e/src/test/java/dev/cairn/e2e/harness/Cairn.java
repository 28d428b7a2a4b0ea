package dev.cairn.e2e.harness;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/**
 * An installation run by {@code cairn up}. Starting one takes many seconds, so tests use {@link #shared()} with users
 * of their own, unless they must stop or configure something. It runs on ArangoDB if CAIRN_TEST_ARANGODB_URL is set.
 */
public final class Cairn implements AutoCloseable {
    /** Tests are too short for the optimising compiler to pay for itself. */
    public static final Map<String, String> QUICK_JVMS = Map.of(
            "CAIRN_SERVICE_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
            "CAIRN_JAVA_OPTS", "-XX:TieredStopAtLevel=1");

    private static Cairn shared;
    private static boolean sharedAttempted;

    private final Path home = Folders.scratch("cairn");
    private final Map<String, String> environment = new HashMap<>(QUICK_JVMS);
    private final List<String> options;
    private Command.Run up;
    private String url;

    private Cairn(Map<String, String> settings, List<String> options) {
        externalStore().ifPresent(store -> environment.put("CAIRN_STORE_URL", withOwnDatabase(store)));
        environment.putAll(settings);
        this.options = options;
    }

    /** Stops with the JVM. */
    public static synchronized Cairn shared() {
        if (!sharedAttempted) {
            sharedAttempted = true;
            shared = start(Map.of());
        }
        return Objects.requireNonNull(shared, "The shared installation did not start; the first failure says why");
    }

    /** A private installation, with more environment for the services and more options for {@code cairn up}. */
    public static Cairn start(Map<String, String> settings, String... options) {
        Cairn cairn = unstarted(settings, options);
        cairn.start();
        return cairn;
    }

    /** The same, for a test that fills the folder or the store first. */
    public static Cairn unstarted(Map<String, String> settings, String... options) {
        Cairn cairn = new Cairn(settings, List.of(options));
        Runtime.getRuntime().addShutdownHook(new Thread(cairn::close));
        return cairn;
    }

    /** Starts again after {@link #close()}, on the same folder and port. */
    public void start() {
        List<String> arguments = new ArrayList<>(List.of("up", "--data", folder().toString()));
        if (!options.contains("--port")) {
            arguments.addAll(List.of("--port", url == null ? "0" : url.substring(url.lastIndexOf(':') + 1)));
        }
        arguments.addAll(options);
        up = cli(arguments.toArray(String[]::new)).env(environment).start();
        url = up.awaitOutput("Cairn is ready at (\\S+)\n");
    }

    public void restart() {
        close();
        start();
    }

    /** SIGTERM. */
    @Override
    public void close() {
        if (up != null) {
            up.process().destroy();
            up.process().onExit().join();
        }
    }

    public void awaitReady() {
        await().atMost(Command.PATIENCE)
                .until(() -> anonymous().get("/q/health/ready").status() == 200);
    }

    /** The front door, without a trailing slash. */
    public String url() {
        return url;
    }

    public Path folder() {
        return home.resolve("data");
    }

    /** The {@code cairn up} process and what it has printed. */
    public Command.Run up() {
        return up;
    }

    /** The CLI as the person who ran {@code cairn up} has it: signed in as admin through the saved login. */
    public Command cli(String... arguments) {
        return Command.cairn(arguments).config(home.resolve("config"));
    }

    /** {@code cairn store dump} or {@code restore}, while it is stopped. */
    public Command store(String action, Path file) {
        return environment.containsKey("CAIRN_STORE_URL")
                ? cli("store", action, file.toString()).env(environment)
                : cli("store", action, "--data", folder().toString(), file.toString());
    }

    public User anonymous() {
        return new User(this, "anonymous", null);
    }

    public User admin() {
        return new User(
                this, "admin", Folders.read(folder().resolve("admin.key")).strip());
    }

    /** An ordinary account with a name of its own and an API key. */
    public User newUser() {
        String name = "user-" + UUID.randomUUID().toString().substring(0, 8);
        admin().post("/v1/auth/users", Map.of("name", name)).expect(201);
        Response key = admin().post("/v1/auth/keys", Map.of("name", "tests", "user", name));
        return new User(this, name, key.expect(201).string("/key"));
    }

    /** One of auth-service, schema-service, data-service and postgres. */
    public Service service(String name) {
        return new Service(this, name);
    }

    public String serviceSecret() {
        return Folders.read(folder().resolve("service.secret")).strip();
    }

    /** Holds the password. */
    public String storeUrl() {
        Path postgres = folder().resolve("postgres");
        return externalStore()
                .orElseGet(() -> "postgresql://cairn:%s@127.0.0.1:%s/postgres"
                        .formatted(
                                Folders.read(postgres.resolve("password")).strip(),
                                Folders.read(postgres.resolve("data/postmaster.pid"))
                                        .lines()
                                        .toList()
                                        .get(3)));
    }

    JsonNode running() {
        return Json.parse(Folders.read(folder().resolve("running.json")));
    }

    private static String withOwnDatabase(String url) {
        return url.replaceFirst(
                "(://[^/?]*)[^?]*", "$1/e2e_" + UUID.randomUUID().toString().substring(0, 8));
    }

    private static Optional<String> externalStore() {
        return Optional.ofNullable(System.getenv("CAIRN_TEST_ARANGODB_URL")).filter(given -> !given.isBlank());
    }
}
