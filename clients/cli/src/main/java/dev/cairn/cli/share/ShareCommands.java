package dev.cairn.cli.share;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.command.ItemCommand;
import dev.cairn.cli.command.ListCommand;
import dev.cairn.cli.terminal.Table;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "share",
        description = "Give and take roles, and see who has access and why.",
        footer = {"  cairn share grant beam-26 bob editor", "  cairn share why run-7 bob"},
        subcommands = {
            ShareCommands.Give.class,
            ShareCommands.Revoke.class,
            ShareCommands.Who.class,
            ShareCommands.Why.class,
            ShareCommands.Reach.class
        })
public final class ShareCommands {
    public static final String ROLES = "viewer, reader (files too), contributor, editor or manager.";

    private static Table ways() {
        return Table.of("subject", "role", "source", "on", "groups", "collections");
    }

    @Command(
            name = "grant",
            description = "Give a role on a record, or on a collection and all in it.",
            footer = {"  cairn share grant beam-26 bob editor", "  cairn share grant run-7 anyone reader"})
    static final class Give extends ItemCommand {
        @Parameters(index = "1", paramLabel = "WHO", description = Subjects.HELP)
        private String who;

        @Parameters(index = "2", paramLabel = "ROLE", description = ROLES)
        private String role;

        @Override
        protected void run() {
            JsonNode grant = onItem("PUT", "/grants/{}", Subjects.of(who))
                    .json(Map.of("role", role))
                    .send();
            show(grant, () -> terminal().note(who + " is now " + role + " of " + ref() + "."));
        }
    }

    @Command(name = "revoke", description = "Take a grant back.", footer = "  cairn share revoke beam-26 bob")
    static final class Revoke extends ItemCommand {
        @Parameters(index = "1", paramLabel = "WHO", description = Subjects.HELP)
        private String who;

        @Override
        protected void run() {
            onItem("DELETE", "/grants/{}", Subjects.of(who)).send();
            terminal().note(who + " has no grant on " + ref() + " itself. 'cairn share list' shows what is inherited.");
        }
    }

    @Command(name = "list", description = "Show who may do what.", footer = "  cairn share list run-7")
    static final class Who extends ItemCommand {
        @Override
        protected void run() {
            JsonNode access = onItem("GET", "/access").send();
            show(
                    access,
                    () -> ways().print(
                                    access.path(access.has("holders") ? "holders" : "reasons")
                                            .valueStream(),
                                    terminal()));
        }
    }

    @Command(
            name = "why",
            description = "Show the groups, grants and collections that give a user their role.",
            footer = "  cairn share why run-7 bob")
    static final class Why extends ItemCommand {
        @Parameters(index = "1", paramLabel = "USER", description = "A user's name.")
        private String user;

        @Override
        protected void run() {
            JsonNode access = onItem("GET", "/access").query("user", user).send();
            show(access, () -> {
                terminal()
                        .line(user
                                + (access.has("role")
                                        ? " is " + access.path("role").asText()
                                        : " has no access") + ".");
                if (access.has("role")) {
                    ways().print(access.path("reasons").valueStream(), terminal());
                }
            });
        }
    }

    @Command(
            name = "reach",
            description = "List what is shared with you, or with another user.",
            footer = {"  cairn share reach", "  cairn share reach bob"})
    static final class Reach extends ListCommand {
        @Parameters(paramLabel = "USER", arity = "0..1", description = "Of theirs, you see what you manage.")
        private @Nullable String user;

        @Override
        protected void run() {
            list(api().get("/v1/reach").query("user", user), Table.of("id", "kind", "title", "owner"));
        }
    }
}
