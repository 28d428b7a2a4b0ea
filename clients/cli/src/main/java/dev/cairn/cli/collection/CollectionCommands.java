package dev.cairn.cli.collection;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.task.RunningTask;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "collection",
        description = "Create, change, move, publish and delete collections.",
        footer = {"  cairn collection create 'Beam time 2026' --alias beam-26", "  cairn collection add beam-26 run-7"},
        subcommands = {
            CollectionCommands.Create.class,
            CollectionCommands.View.class,
            CollectionCommands.Update.class,
            CollectionCommands.Add.class,
            CollectionCommands.Remove.class,
            CollectionCommands.Delete.class
        })
public final class CollectionCommands {
    static final String REF = "A collection's id, an alias of yours, u:USER:ALIAS or p:PROJECT:ALIAS.";

    @Command(
            name = "create",
            description = "Create a collection, and print its id.",
            footer = "  cairn collection create Samples --parent p:cryo:root --alias samples --require-schema sample")
    static final class Create extends ClientCommand {
        @Parameters(paramLabel = "TITLE", description = "What it is called.")
        private String title;

        @Mixin
        private CollectionOptions options;

        @Override
        protected void run() {
            JsonNode made = api().post("/v1/collections")
                    .json(options.given().with("title", title).json())
                    .idempotent()
                    .send();
            show(made, () -> terminal().line(made.path("id").asText()));
        }
    }

    @Command(name = "view", description = "Show a collection.", footer = "  cairn collection view beam-26")
    static final class View extends ClientCommand {
        @Parameters(paramLabel = "REF", description = REF)
        private String ref;

        @Override
        protected void run() {
            JsonNode collection = api().get("/v1/collections/{}", ref).send();
            show(collection, () -> {
                ObjectNode shown = collection.deepCopy();
                shown.put(
                        "in", String.join(" / ", collection.path("breadcrumbs").findValuesAsText("title")));
                terminal()
                        .fields(
                                shown,
                                "id",
                                "title",
                                "in",
                                "description",
                                "alias",
                                "tags",
                                "owner",
                                "requiredSchema",
                                "topic",
                                "locked",
                                "updated");
            });
        }
    }

    @Command(
            name = "update",
            description = "Change, move or publish a collection. An empty value removes a field.",
            footer = {
                "  cairn collection update beam-26 --parent archive",
                "  cairn collection update beam-26 --topic materials.oxides",
                "  cairn collection update beam-26 --topic ''"
            })
    static final class Update extends ClientCommand {
        @Parameters(paramLabel = "REF", description = REF)
        private String ref;

        @Option(names = "--title", paramLabel = "TEXT", description = "A new title.")
        private @Nullable String title;

        @Mixin
        private CollectionOptions options;

        @Override
        protected void run() {
            JsonNode changed = api().patch("/v1/collections/{}", ref)
                    .json(options.given().with("title", title).changes())
                    .send();
            show(
                    changed,
                    () -> terminal().line(changed.path("id").asText() + " is at revision " + changed.path("revision")));
        }
    }

    @Command(
            name = "add",
            description = "Put records into a collection, as well as where they are.",
            footer = "  cairn collection add beam-26 run-7 run-8")
    static final class Add extends ClientCommand {
        @Parameters(index = "0", paramLabel = "REF", description = REF)
        private String ref;

        @Parameters(index = "1..*", arity = "1..*", paramLabel = "RECORD", description = "Ids or aliases.")
        private List<String> records;

        @Override
        protected void run() {
            for (String record : records) {
                show(
                        api().put("/v1/collections/{}/items/{}", ref, record).send(),
                        () -> terminal().note("Put " + record + " into " + ref + "."));
            }
        }
    }

    @Command(
            name = "remove",
            description = "Take records out of a collection. One that is in no other goes to the top collection.",
            footer = "  cairn collection remove beam-26 run-7")
    static final class Remove extends ClientCommand {
        @Parameters(index = "0", paramLabel = "REF", description = REF)
        private String ref;

        @Parameters(index = "1..*", arity = "1..*", paramLabel = "RECORD", description = "Ids or aliases.")
        private List<String> records;

        @Override
        protected void run() {
            for (String record : records) {
                api().delete("/v1/collections/{}/items/{}", ref, record).send();
                terminal().note("Took " + record + " out of " + ref + ".");
            }
        }
    }

    @Command(
            name = "delete",
            description = "Move a collection to the trash, with all in it that is in no other collection.",
            footer = "  cairn collection delete beam-26")
    static final class Delete extends ClientCommand {
        @Parameters(paramLabel = "REF", description = REF)
        private String ref;

        @Option(names = "--purge", description = "Delete for good.")
        private boolean purge;

        @Override
        protected void run() throws InterruptedException {
            RunningTask.awaitIfAny(
                    api(),
                    terminal(),
                    api().delete("/v1/collections/{}", ref)
                            .query("purge", purge)
                            .send());
            terminal().note(purge ? "Deleted " + ref + " for good." : "Moved " + ref + " to the trash.");
        }
    }
}
