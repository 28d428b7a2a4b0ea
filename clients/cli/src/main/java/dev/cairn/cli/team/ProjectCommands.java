package dev.cairn.cli.team;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.command.ListCommand;
import dev.cairn.cli.command.RequestFields;
import dev.cairn.cli.share.ShareCommands;
import dev.cairn.cli.share.Subjects;
import dev.cairn.cli.terminal.Table;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "project",
        description = "Start projects, and choose their members.",
        footer = {"  cairn project create cryo --title 'Cryo-EM core'", "  cairn project add cryo bob editor"},
        subcommands = {
            ProjectCommands.Create.class,
            ProjectCommands.All.class,
            ProjectCommands.View.class,
            ProjectCommands.Update.class,
            ProjectCommands.Add.class,
            ProjectCommands.Remove.class,
            ProjectCommands.Delete.class,
            LinkTypeCommands.class
        })
public final class ProjectCommands {
    abstract static class OnProject extends ClientCommand {
        @Parameters(index = "0", paramLabel = "PROJECT", description = "The project's name.")
        String name;
    }

    abstract static class Describing extends OnProject {
        @Option(names = "--title", paramLabel = "TEXT", description = "Its name for people.")
        private @Nullable String title;

        @Option(names = "--description", paramLabel = "TEXT", description = "What it is about.")
        private @Nullable String description;

        RequestFields given() {
            return new RequestFields().with("title", title).with("description", description);
        }
    }

    @Command(name = "create", description = "Start a project that you own.", footer = "  cairn project create cryo")
    static final class Create extends Describing {
        @Override
        protected void run() {
            JsonNode project = api().post("/v1/projects")
                    .json(given().with("name", name).json())
                    .idempotent()
                    .send();
            show(project, () -> terminal().line("Made " + name + ". Its top collection is p:" + name + ":root."));
        }
    }

    @Command(name = "list", description = "List your projects.", footer = "  cairn project list")
    static final class All extends ListCommand {
        @Override
        protected void run() {
            list(api().get("/v1/projects"), Table.of("name", "title", "owner", "role"));
        }
    }

    @Command(name = "view", description = "Show a project and its members.", footer = "  cairn project view cryo")
    static final class View extends OnProject {
        @Override
        protected void run() {
            JsonNode project = api().get("/v1/projects/{}", name).send();
            show(project, () -> {
                terminal().fields(project, "name", "title", "description", "owner", "root", "created");
                terminal().line("");
                Table.of("subject", "role").print(project.path("members").valueStream(), terminal());
            });
        }
    }

    @Command(
            name = "update",
            description = "Change a project, or its owner.",
            footer = "  cairn project update cryo --owner bob")
    static final class Update extends Describing {
        @Option(names = "--owner", paramLabel = "USER", description = "Its new owner.")
        private @Nullable String owner;

        @Override
        protected void run() {
            JsonNode project = api().patch("/v1/projects/{}", name)
                    .json(given().with("owner", owner).changes())
                    .send();
            show(project, () -> terminal().note("Changed " + name + "."));
        }
    }

    @Command(
            name = "add",
            description = "Add a member, or change their role.",
            footer = "  cairn project add cryo bob editor")
    static final class Add extends OnProject {
        @Parameters(index = "1", paramLabel = "WHO", description = Subjects.HELP)
        private String who;

        @Parameters(index = "2", paramLabel = "ROLE", description = ShareCommands.ROLES)
        private String role;

        @Override
        protected void run() {
            JsonNode member = api().put("/v1/projects/{}/members/{}", name, Subjects.of(who))
                    .json(Map.of("role", role))
                    .send();
            show(member, () -> terminal().note(who + " is now " + role + " in " + name + "."));
        }
    }

    @Command(name = "remove", description = "Remove a member.", footer = "  cairn project remove cryo bob")
    static final class Remove extends OnProject {
        @Parameters(index = "1", paramLabel = "WHO", description = Subjects.HELP)
        private String who;

        @Override
        protected void run() {
            api().delete("/v1/projects/{}/members/{}", name, Subjects.of(who)).send();
            terminal().note("Removed " + who + " from " + name + ".");
        }
    }

    @Command(name = "delete", description = "Delete an empty project.", footer = "  cairn project delete cryo")
    static final class Delete extends OnProject {
        @Override
        protected void run() {
            api().delete("/v1/projects/{}", name).send();
            terminal().note("Deleted " + name + ".");
        }
    }
}
