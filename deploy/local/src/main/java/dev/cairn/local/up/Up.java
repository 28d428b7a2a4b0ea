package dev.cairn.local.up;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.config.LoginFile;
import dev.cairn.cli.config.UserFolders;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.search.IndexWatch;
import dev.cairn.cli.terminal.Terminal;
import dev.cairn.local.frontdoor.FrontDoor;
import dev.cairn.local.frontdoor.Ports;
import dev.cairn.local.frontdoor.Service;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "up",
        description = "Run all of Cairn on this machine, until Ctrl-C.",
        footer = {"  cairn up --demo", "  cairn up --port 9000 --data /srv/cairn"})
public final class Up implements Callable<Integer> {
    private static final Duration LINK_LIFETIME = Duration.ofMinutes(15);

    private final Terminal terminal = Terminal.system();
    private final String cairn = System.getProperty("cairn.command", "cairn");

    @Option(names = "--port", paramLabel = "PORT", description = "On 127.0.0.1; 0 takes any free one. Default: 8080.")
    private int port = 8080;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where everything is kept. Default: ~/.local/share/cairn.")
    private Path data = UserFolders.data();

    @Option(names = "--demo", description = "Load a small example, and show a search of it.")
    private boolean demo;

    @Option(
            names = "--store",
            paramLabel = "URL",
            description = "A postgresql:// or arangodb:// server to use instead of the embedded PostgreSQL. "
                    + "Default: CAIRN_STORE_URL, which keeps a password off the command line.")
    private @Nullable String store = System.getenv("CAIRN_STORE_URL");

    @Option(
            names = "--native",
            defaultValue = "${env:CAIRN_NATIVE:-false}",
            description = "Run the services' native executables, which must be built first. Or set CAIRN_NATIVE=true.")
    private boolean nativeServices;

    @Override
    public Integer call() throws IOException, InterruptedException {
        checkOptions();
        try (Teardown teardown = Teardown.alsoOnSignal(terminal)) {
            DataFolder folder = teardown.add(DataFolder.open(data));
            Map<Service, Ports> ports = Ports.free();
            FrontDoor door = teardown.add(FrontDoor.open(port, ports));
            signIn(teardown, door.url(), folder);
            terminal.note("Starting Cairn in " + folder.root());
            Installation installation = teardown.add(new Installation(folder, door, store, terminal));
            installation.start(nativeServices ? Flavour.NATIVE : Flavour.JVM, new Settings(folder, door.url(), ports));
            if (installation.awaitReady() && awaitIndex(installation, door.url(), folder.adminKey())) {
                if (demo) {
                    showDemo(door.url(), folder.adminKey());
                }
                welcome(door.url(), folder);
                installation.keepRunningUntil(() -> false);
            }
        }
        return 0;
    }

    private void checkOptions() {
        if (port < 0 || port > 0xffff) {
            throw new CliException("--port must be between 0 and 65535.");
        } else if (store != null && !store.matches("(postgres(ql)?|arangodbs?)(\\+\\w+)?://.+")) {
            throw new CliException("The store's URL must start with postgresql:// or arangodb://.");
        }
    }

    /** A server whose account has no usable home folder still starts. */
    private void signIn(Teardown teardown, URI url, DataFolder folder) throws IOException {
        String key = folder.adminKey();
        try {
            teardown.add(new AdminLogin(LoginFile.standard(), url, key));
        } catch (CliException | UncheckedIOException e) {
            terminal.note("Could not save the login, so the CLI needs CAIRN_URL and CAIRN_TOKEN: " + e.getMessage());
        }
    }

    /** Returns false if it was closed first. Cairn runs without its index too, so a failure is only told. */
    private boolean awaitIndex(Installation installation, URI url, String key)
            throws IOException, InterruptedException {
        IndexWatch watch = new IndexWatch(new Api(url, () -> Optional.of(key)), terminal);
        try {
            return installation.keepRunningUntil(watch::isReady);
        } catch (CliException e) {
            terminal.note("Searches may not work yet. " + e.getMessage());
            return true;
        }
    }

    private void showDemo(URI url, String key) throws IOException {
        try {
            Demo example = new Demo(new Api(url, () -> Optional.of(key)));
            example.load();
            example.showSearch(cairn, terminal);
        } catch (CliException e) {
            terminal.note("The demo could not be loaded: " + e.getMessage());
        }
    }

    /** Short-lived, because what is printed here may end up in a log. */
    private String signInLink(URI url, String key) {
        try {
            Map<String, Object> request =
                    Map.of("user", "admin", "expiresAt", Instant.now().plus(LINK_LIFETIME));
            JsonNode link = new Api(url, () -> Optional.of(key))
                    .post("/v1/auth/sign-in-links")
                    .json(request)
                    .send();
            return link.path("url").asText();
        } catch (CliException e) {
            return "none, as the admin's key was refused";
        }
    }

    private void welcome(URI url, DataFolder folder) throws IOException {
        terminal.text("""
                Cairn is ready at %1$s

                  Sign in as admin %5$s
                                   (once, within %6$s minutes; '%4$s user link admin' makes another)
                  API description  %1$s/q/swagger-ui
                  Admin's API key  %2$s
                  Logs             %3$s

                In another terminal, try:

                  %4$s record create 'First run' --metadata '{"temperature": 310}'
                  %4$s search 'md.temperature > 300'

                Ctrl-C stops everything.
                """.formatted(
                        url,
                        folder.adminKeyFile(),
                        folder.root().resolve("logs"),
                        cairn,
                        signInLink(url, folder.adminKey()),
                        LINK_LIFETIME.toMinutes()));
    }
}
