package dev.cairn.cli.auth;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.Table;
import dev.cairn.json.Json;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "key",
        description = "Make, list and revoke API keys, for scripts and instruments.",
        subcommands = {KeyCommand.Create.class, KeyCommand.ListKeys.class, KeyCommand.Revoke.class},
        footer = {"  cairn key create nightly-import --expires 90d", "  cairn key list"})
public final class KeyCommand {
    private KeyCommand() {}

    @Command(
            name = "create",
            description = "Make a key and print it. It is shown only this once.",
            footer = {
                "  cairn key create dashboard --scope read",
                "  cairn key create detector --user beamline-7 > detector.key"
            })
    static final class Create extends ClientCommand {
        private record NewKey(
                String name,
                @Nullable List<String> scopes,
                @Nullable Instant expiresAt,
                @Nullable String user) {}

        @Parameters(paramLabel = "NAME", description = "What the key is for.")
        private String name = "";

        @Option(
                names = "--scope",
                split = ",",
                paramLabel = "SCOPE",
                description = "read, write or admin; each includes those before it. Default: write.")
        private @Nullable List<String> scopes;

        @Option(
                names = "--expires",
                paramLabel = "WHEN",
                converter = Expiry.class,
                description = "When it stops working: " + Expiry.FORMS + ". Default: never.")
        private @Nullable Instant expiresAt;

        @Option(names = "--user", paramLabel = "NAME", description = "Whose key it is; for admins.")
        private @Nullable String user;

        @Override
        protected void run() {
            JsonNode key = api().post("/v1/auth/keys")
                    .json(new NewKey(name, scopes, expiresAt, user))
                    .send();
            show(key, () -> {
                terminal()
                        .note("Made the key " + key.path("id").asText() + " for "
                                + key.path("user").asText() + ". Keep it now: it is not shown again.");
                terminal().line(key.path("key").asText());
            });
        }
    }

    @Command(
            name = "list",
            description = "List keys, newest first, with their last use.",
            footer = "  cairn key list --user beamline-7")
    static final class ListKeys extends ClientCommand {
        @Option(names = "--user", paramLabel = "NAME", description = "Whose keys; for admins.")
        private @Nullable String user;

        @Override
        protected void run() {
            show(
                    api().get("/v1/auth/keys").query("user", user).items(Long.MAX_VALUE),
                    Table.of("id", "name", "scopes")
                            .column("EXPIRES", key -> timeOrNever(key.path("expiresAt")))
                            .column("LAST USED", key -> timeOrNever(key.path("lastUsed"))));
        }

        private static String timeOrNever(JsonNode time) {
            return time.asText("never").replaceFirst("\\.\\d+Z$", "Z");
        }
    }

    @Command(
            name = "revoke",
            description = "Stop a key from working, everywhere within five seconds.",
            footer = "  cairn key revoke k_01kd2m7q4v8c3xw9t6ne")
    static final class Revoke extends ClientCommand {
        @Parameters(paramLabel = "ID", description = "From 'cairn key list'.")
        private String id = "";

        @Override
        protected void run() {
            if (id.startsWith("cairn_")) {
                // In a URL the secret would reach proxies' logs.
                throw new CliException("That is the key itself. Give its id, from 'cairn key list'.");
            }
            api().delete("/v1/auth/keys/{}", id).send();
            show(
                    Json.object().put("id", id).put("revoked", true),
                    () -> terminal().line("Revoked " + id + "."));
        }
    }
}
