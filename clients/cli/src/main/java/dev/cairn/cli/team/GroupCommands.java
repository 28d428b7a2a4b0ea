package dev.cairn.cli.team;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.command.ListCommand;
import dev.cairn.cli.command.RequestFields;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.share.Subjects;
import dev.cairn.cli.terminal.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "group",
        description = "Gather users and groups, to give them roles together.",
        footer = "  cairn group create Students bob eve --project cryo",
        subcommands = {
            GroupCommands.Create.class,
            GroupCommands.All.class,
            GroupCommands.Add.class,
            GroupCommands.Remove.class,
            GroupCommands.Delete.class
        })
public final class GroupCommands {
    private static final String MEMBERS = "Users' names and groups' ids.";

    abstract static class OnGroup extends ClientCommand {
        @Parameters(index = "0", paramLabel = "GROUP", description = "The group's id, or its title.")
        String group;

        String id() {
            if (group.startsWith("g_")) {
                return group;
            }
            List<String> ids = api().get("/v1/groups")
                    .items(Long.MAX_VALUE)
                    .filter(found -> found.path("title").asText().equals(group))
                    .map(found -> found.path("id").asText())
                    .toList();
            if (ids.size() != 1) {
                throw new CliException(
                        ids.size() + " groups have the title '" + group + "'. Take an id from 'cairn group list'.");
            }
            return ids.get(0);
        }
    }

    @Command(
            name = "create",
            description = "Create a group, and print its id.",
            footer = "  cairn group create Students bob eve")
    static final class Create extends ClientCommand {
        @Parameters(index = "0", paramLabel = "TITLE", description = "What it is called.")
        private String title;

        @Parameters(index = "1..*", paramLabel = "MEMBER", description = MEMBERS)
        private List<String> members = new ArrayList<>();

        @Option(names = "--project", paramLabel = "NAME", description = "The project that owns it. Default: you do.")
        private @Nullable String project;

        @Override
        protected void run() {
            RequestFields fields = new RequestFields()
                    .with("title", title)
                    .with("project", project)
                    .with("members", members.stream().map(Subjects::of).toList());
            JsonNode made =
                    api().post("/v1/groups").json(fields.json()).idempotent().send();
            show(made, () -> terminal().line(made.path("id").asText()));
        }
    }

    @Command(name = "list", description = "List the groups that you may see.", footer = "  cairn group list")
    static final class All extends ListCommand {
        @Override
        protected void run() {
            list(api().get("/v1/groups"), Table.of("id", "title", "owner", "members"));
        }
    }

    @Command(name = "add", description = "Add members.", footer = "  cairn group add Students kim")
    static final class Add extends OnGroup {
        @Parameters(index = "1..*", arity = "1..*", paramLabel = "MEMBER", description = MEMBERS)
        private List<String> members;

        @Override
        protected void run() {
            String id = id();
            for (String member : members) {
                show(
                        api().put("/v1/groups/{}/members/{}", id, Subjects.of(member))
                                .send(),
                        () -> terminal().note("Added " + member + "."));
            }
        }
    }

    @Command(name = "remove", description = "Remove members.", footer = "  cairn group remove Students kim")
    static final class Remove extends OnGroup {
        @Parameters(index = "1..*", arity = "1..*", paramLabel = "MEMBER", description = MEMBERS)
        private List<String> members;

        @Override
        protected void run() {
            String id = id();
            for (String member : members) {
                api().delete("/v1/groups/{}/members/{}", id, Subjects.of(member))
                        .send();
                terminal().note("Removed " + member + ".");
            }
        }
    }

    @Command(name = "delete", description = "Delete a group.", footer = "  cairn group delete Students")
    static final class Delete extends OnGroup {
        @Override
        protected void run() {
            api().delete("/v1/groups/{}", id()).send();
            terminal().note("Deleted " + group + ".");
        }
    }
}
