package dev.cairn.cli.search;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.command.ListCommand;
import dev.cairn.cli.share.Subjects;
import dev.cairn.cli.terminal.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "query",
        description = "Save searches, and see which fields and tags there are to search.",
        footer = {"  cairn query save Hot 'md.temperature > 300'", "  cairn query fields"},
        subcommands = {
            QueryCommands.Save.class,
            QueryCommands.All.class,
            QueryCommands.Run.class,
            QueryCommands.Delete.class,
            QueryCommands.Paths.class,
            QueryCommands.Values.class,
            QueryCommands.Tags.class
        })
public final class QueryCommands {
    @Command(
            name = "save",
            description = "Save a search, and print its id. It runs with the rights of whoever runs it.",
            footer = "  cairn query save Hot 'md.temperature > 300' --share bob")
    static final class Save extends ClientCommand {
        @Parameters(index = "0", paramLabel = "TITLE", description = "What it is called.")
        private String title;

        @Parameters(index = "1", paramLabel = "EXPR", description = "A condition, as 'cairn search' takes it.")
        private String where;

        @Option(names = "--share", paramLabel = "WHO", description = Subjects.HELP + " Repeatable.")
        private List<String> sharedWith = new ArrayList<>();

        @Override
        protected void run() {
            Map<String, Object> query = Map.of(
                    "title",
                    title,
                    "query",
                    Map.of("where", where),
                    "sharedWith",
                    sharedWith.stream().map(Subjects::of).toList());
            JsonNode saved = api().post("/v1/queries").json(query).idempotent().send();
            show(saved, () -> terminal().line(saved.path("id").asText()));
        }
    }

    @Command(name = "list", description = "List saved searches.", footer = "  cairn query list")
    static final class All extends ListCommand {
        @Override
        protected void run() {
            list(
                    api().get("/v1/queries"),
                    Table.of("id", "title", "owner")
                            .column("where", saved -> saved.at("/query/where").asText()));
        }
    }

    @Command(
            name = "run",
            description = "Run a saved search.",
            footer = "  cairn query run s_01j9x4k2tb7w3m5qhd0e --limit 20")
    static final class Run extends ListCommand {
        @Parameters(paramLabel = "ID", description = "The saved search's id.")
        private String id;

        @Override
        protected void run() {
            String where =
                    api().get("/v1/queries/{}", id).send().at("/query/where").asText();
            list(api().get("/v1/queries/{}/results", id), Columns.table(Columns.suggestedBy(where)));
        }
    }

    @Command(
            name = "delete",
            description = "Delete a saved search.",
            footer = "  cairn query delete s_01j9x4k2tb7w3m5qhd0e")
    static final class Delete extends ClientCommand {
        @Parameters(paramLabel = "ID", description = "The saved search's id.")
        private String id;

        @Override
        protected void run() {
            api().delete("/v1/queries/{}", id).send();
            terminal().note("Deleted " + id + ".");
        }
    }

    @Command(
            name = "fields",
            description = "List the metadata paths in use.",
            footer = "  cairn query fields 'schema == \"xrd\"'")
    static final class Paths extends ClientCommand {
        @Parameters(paramLabel = "EXPR", arity = "0..1", description = "Only among the records that match.")
        private @Nullable String where;

        @Mixin
        private Scope scope;

        @Override
        protected void run() {
            JsonNode fields = scope.narrowing(api().get("/v1/fields"), where).send();
            show(fields.path("items").valueStream(), Table.of("path", "types", "count"));
            if (!fields.path("complete").asBoolean()) {
                terminal().note("There are more paths than these commonest. Narrow the search to see them.");
            }
        }
    }

    @Command(
            name = "values",
            description = "Count a field's commonest values.",
            footer = "  cairn query values md.sample.formula --prefix Fe")
    static final class Values extends ClientCommand {
        @Parameters(index = "0", paramLabel = "FIELD", description = "A path such as md.method.")
        private String path;

        @Parameters(
                index = "1",
                paramLabel = "EXPR",
                arity = "0..1",
                description = "Only among the records that match.")
        private String where = "";

        @Option(names = "--prefix", paramLabel = "TEXT", description = "Only strings that start like this.")
        private @Nullable String prefix;

        @Option(names = "--limit", paramLabel = "N", description = "Show at most this many, up to 1000. Default: 100.")
        private int limit = 100;

        @Mixin
        private Scope scope;

        @Override
        protected void run() {
            JsonNode found = scope.narrowing(api().get("/v1/values"), where)
                    .query("field", path)
                    .query("prefix", prefix)
                    .query("limit", limit)
                    .send();
            show(found.path("items").valueStream(), Table.of("value", "count"));
        }
    }

    @Command(name = "tags", description = "Count the commonest tags.", footer = "  cairn query tags xr")
    static final class Tags extends ListCommand {
        @Parameters(paramLabel = "PREFIX", arity = "0..1", description = "Only tags that start like this.")
        private @Nullable String prefix;

        @Override
        protected void run() {
            list(api().get("/v1/tags").query("prefix", prefix), Table.of("tag", "count"));
        }
    }
}
