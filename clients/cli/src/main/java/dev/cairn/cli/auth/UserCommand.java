package dev.cairn.cli.auth;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.terminal.Table;
import dev.cairn.json.Json;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "user",
        description = "Find users and, as an admin, manage them.",
        subcommands = {
            UserCommand.ListUsers.class, UserCommand.Create.class, UserCommand.Link.class, UserCommand.Disable.class,
            UserCommand.Enable.class, UserCommand.Promote.class, UserCommand.Demote.class, UserCommand.SignOut.class
        },
        footer = {"  cairn user create ada", "  cairn user link ada"})
public final class UserCommand {
    private UserCommand() {}

    @Command(name = "list", description = "List users, or find some by name.", footer = "  cairn user list lovelace")
    static final class ListUsers extends ClientCommand {
        @Parameters(
                arity = "0..1",
                paramLabel = "TEXT",
                description = "The start of a name, or words of a display name.")
        private @Nullable String text;

        @Override
        protected void run() {
            show(
                    api().get("/v1/auth/users").query("text", text).items(Long.MAX_VALUE),
                    Table.of("name")
                            .column(
                                    "DISPLAY NAME",
                                    user -> user.path("displayName").asText())
                            .column(
                                    "NOTES",
                                    user -> Stream.of("admin", "local", "disabled")
                                            .filter(flag -> user.path(flag).asBoolean())
                                            .collect(joining(", "))));
        }
    }

    abstract static class OnUser extends ClientCommand {
        @Parameters(paramLabel = "NAME", description = "The user.")
        String name = "";

        final void set(String field, boolean value, String outcome) {
            JsonNode user = api().patch("/v1/auth/users/{}", name)
                    .json(Map.of(field, value))
                    .send();
            show(user, () -> terminal().line(name + " " + outcome + "."));
        }
    }

    @Command(
            name = "create",
            description = "Make a local account, for a person or an instrument. Its name is for ever.",
            footer = "  cairn user create beamline-7 --display-name 'Beamline 7 detector'")
    static final class Create extends OnUser {
        private record NewUser(String name, @Nullable String displayName, boolean admin) {}

        @Option(names = "--display-name", paramLabel = "TEXT", description = "The name that people see.")
        private @Nullable String displayName;

        @Option(names = "--admin", description = "Make the user an admin.")
        private boolean admin;

        @Override
        protected void run() {
            JsonNode user = api().post("/v1/auth/users")
                    .json(new NewUser(name, displayName, admin))
                    .idempotent()
                    .send();
            show(user, () -> {
                terminal().line("Made the user " + name + ".");
                terminal()
                        .note("For a person:      cairn user link " + name
                                + "\nFor an instrument: cairn key create NAME --user " + name);
            });
        }
    }

    @Command(
            name = "link",
            description = "Print a link that signs a user in at a browser, once.",
            footer = "  cairn user link ada --expires 2h")
    static final class Link extends OnUser {
        private record NewLink(String user, @Nullable Instant expiresAt) {}

        @Option(
                names = "--expires",
                paramLabel = "WHEN",
                converter = Expiry.class,
                description = "Within a week: " + Expiry.FORMS + ". Default: 1d.")
        private @Nullable Instant expiresAt;

        @Override
        protected void run() {
            JsonNode link = api().post("/v1/auth/sign-in-links")
                    .json(new NewLink(name, expiresAt))
                    .send();
            show(link, () -> {
                terminal().note("Whoever opens this link first is signed in as " + name + ".");
                terminal().line(link.path("url").asText());
            });
        }
    }

    @Command(
            name = "disable",
            description = "Refuse a user's keys and sessions. What they own stays.",
            footer = "  cairn user disable ada")
    static final class Disable extends OnUser {
        @Override
        protected void run() {
            set("disabled", true, "is disabled");
        }
    }

    @Command(name = "enable", description = "Let a disabled user in again.", footer = "  cairn user enable ada")
    static final class Enable extends OnUser {
        @Override
        protected void run() {
            set("disabled", false, "is enabled");
        }
    }

    @Command(name = "promote", description = "Make a user an admin.", footer = "  cairn user promote ada")
    static final class Promote extends OnUser {
        @Override
        protected void run() {
            set("admin", true, "is an admin");
        }
    }

    @Command(name = "demote", description = "Take a user's admin rights away.", footer = "  cairn user demote ada")
    static final class Demote extends OnUser {
        @Override
        protected void run() {
            set("admin", false, "is not an admin");
        }
    }

    @Command(
            name = "sign-out",
            description = "End all of a user's sessions. Their keys keep working.",
            footer = "  cairn user sign-out ada")
    static final class SignOut extends OnUser {
        @Override
        protected void run() {

            api().delete("/v1/auth/sessions").query("user", name).send();
            show(
                    Json.object().put("user", name).put("signedOut", true),
                    () -> terminal().line(name + " is signed out."));
        }
    }
}
