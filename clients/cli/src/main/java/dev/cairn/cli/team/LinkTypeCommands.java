package dev.cairn.cli.team;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.command.ListCommand;
import dev.cairn.cli.command.RequestFields;
import dev.cairn.cli.terminal.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "link-type",
        description = "Define a project's own kinds of link.",
        footer = "  cairn project link-type list",
        subcommands = {LinkTypeCommands.Create.class, LinkTypeCommands.All.class, LinkTypeCommands.Delete.class})
final class LinkTypeCommands {
    @Command(
            name = "create",
            description = "Define a link type.",
            footer =
                    "  cairn project link-type create cryo measuredOn measuredIn --cardinality many-to-one --to-schema sample")
    static final class Create extends ProjectCommands.OnProject {
        @Parameters(index = "1", paramLabel = "NAME", description = "Read from the record that has the link.")
        private String type;

        @Parameters(index = "2", paramLabel = "INVERSE", description = "Read from its target.")
        private String inverse;

        @Option(
                names = "--cardinality",
                paramLabel = "KIND",
                description = "one-to-one, one-to-many, many-to-one or many-to-many (the default).")
        private @Nullable String cardinality;

        @Option(names = "--from-schema", paramLabel = "ID", description = "The schema of the record that has the link.")
        private @Nullable String fromSchema;

        @Option(names = "--to-schema", paramLabel = "ID", description = "The schema of its target.")
        private @Nullable String toSchema;

        @Override
        protected void run() {
            RequestFields fields = new RequestFields()
                    .with("project", name)
                    .with("name", type)
                    .with("inverse", inverse)
                    .with("cardinality", cardinality)
                    .with("fromSchema", fromSchema)
                    .with("toSchema", toSchema);
            JsonNode made = api().post("/v1/link-types")
                    .json(fields.json())
                    .idempotent()
                    .send();
            show(made, () -> terminal().line(made.path("id").asText()));
        }
    }

    @Command(
            name = "list",
            description = "List the link types that you can use.",
            footer = "  cairn project link-type list")
    static final class All extends ListCommand {
        @Override
        protected void run() {
            list(api().get("/v1/link-types"), Table.of("id", "inverse", "cardinality", "fromSchema", "toSchema"));
        }
    }

    @Command(
            name = "delete",
            description = "Delete a type that no link uses.",
            footer = "  cairn project link-type delete cryo:measuredOn")
    static final class Delete extends ClientCommand {
        @Parameters(paramLabel = "ID", description = "PROJECT:NAME.")
        private String id;

        @Override
        protected void run() {
            api().delete("/v1/link-types/{}", id).send();
            terminal().note("Deleted " + id + ".");
        }
    }
}
