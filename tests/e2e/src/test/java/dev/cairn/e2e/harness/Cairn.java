package dev.cairn.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;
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
    public static final Map<String, String> QUICK_JVMS =
            Map.of("CAIRN_SERVICE_JAVA_OPTS", Command.QUICK_JVM, "CAIRN_JAVA_OPTS", Command.QUICK_JVM);

    private static Cairn shared;
    private static boolean sharedAttempted;

    private final Path home;
    private final Map<String, String> environment = new HashMap<>(QUICK_JVMS);
    private final List<String> options;
    private Command.Run up;
    private String url;

    private Cairn(Path home, Map<String, String> settings, List<String> options) {
        this.home = home;
        externalStore().ifPresent(store -> environment.put("CAIRN_STORE_URL", withOwnDatabase(store)));
        environment.putAll(settings);
        this.options = options;
    }

    /** Stops with the JVM. Under {@code ./dev test}, it is the one that {@code ./dev up} runs. */
    public static synchronized Cairn shared() {
        if (!sharedAttempted) {
            sharedAttempted = true;
            String running = System.getProperty("cairn.running");
            shared = running == null ? start(Map.of()) : attach(Path.of(running));
        }
        return Objects.requireNonNull(shared, "The shared installation did not start; the first failure says why");
    }

    private static Cairn attach(Path home) {
        Cairn cairn = new Cairn(home, Map.of(), List.of());
        cairn.url = cairn.running().path("url").asText();
        // Only a request to its own HTTP port has a service in dev mode look for changes.
        for (String name : List.of("auth-service", "schema-service", "data-service")) {
            Response first = new Request("GET", cairn.service(name).httpUrl()).send();
            assertThat(first.status()).as(first::toString).isLessThan(500);
        }
        cairn.awaitReady();
        return cairn;
    }

    /** A private installation, with more environment for the services and more options for {@code cairn up}. */
    public static Cairn start(Map<String, String> settings, String... options) {
        Cairn cairn = unstarted(settings, options);
        cairn.start();
        return cairn;
    }

    /** The same, for a test that fills the folder or the store first. */
    public static Cairn unstarted(Map<String, String> settings, String... options) {
        Cairn cairn = new Cairn(Folders.scratch("cairn"), settings, List.of(options));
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
        return Optional.ofNullable(environment.get("CAIRN_STORE_URL"))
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
