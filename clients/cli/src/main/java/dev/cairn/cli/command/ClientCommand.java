package dev.cairn.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.config.Connection;
import dev.cairn.cli.config.LoginFile;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.Table;
import dev.cairn.cli.terminal.Terminal;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that talks to a server. It fails by throwing {@link CliException}. */
public abstract class ClientCommand implements Callable<Integer> {
    @Option(names = "--json", order = 100, description = "Print JSON for programs: one value a line.")
    private boolean json;

    @Option(
            names = "--url",
            order = 101,
            paramLabel = "URL",
            description = "The server. Default: CAIRN_URL, else the server of the last login.")
    private @Nullable String url;

    @Option(
            names = "--profile",
            order = 102,
            paramLabel = "NAME",
            description = "Which saved login to use. Default: CAIRN_PROFILE, else 'default'.")
    private @Nullable String profile;

    private @Nullable Api api;

    protected abstract void run() throws IOException, InterruptedException;

    @Override
    public final Integer call() throws IOException, InterruptedException {
        run();
        return 0;
    }

    protected final Connection connection() {
        return Connection.choose(url, profile, System.getenv(), LoginFile.standard());
    }

    protected final Api api() {
        if (api == null) {
            Connection connection = connection();
            api = new Api(connection.server(), connection::token);
        }
        return api;
    }

    protected final Terminal terminal() {
        return Terminal.system();
    }

    protected final boolean wantsJson() {
        return json;
    }

    /** Prints the value under {@code --json}, and otherwise runs {@code forPeople}. */
    protected final void show(JsonNode value, Runnable forPeople) {
        if (json) {
            terminal().json(value);
        } else {
            forPeople.run();
        }
    }

    /** Prints JSON Lines under {@code --json}, and otherwise the table; either way as the items arrive. */
    protected final void show(Stream<JsonNode> items, Table table) {
        if (json) {
            items.forEach(terminal()::json);
        } else {
            table.print(items, terminal());
        }
    }
}
