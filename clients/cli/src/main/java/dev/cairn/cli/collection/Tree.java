package dev.cairn.cli.collection;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.terminal.Branches;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "tree",
        description = "Draw a collection and all below it.",
        footer = {"  cairn tree", "  cairn tree p:cryo:root --depth 2 --records 0"})
public final class Tree extends ClientCommand {
    @Parameters(paramLabel = "REF", arity = "0..1", description = CollectionCommands.REF + " Default: your top one.")
    private String ref = "root";

    @Option(names = "--depth", paramLabel = "N", description = "Levels to show. Default: all.")
    private int depth = Integer.MAX_VALUE;

    @Option(names = "--records", paramLabel = "N", description = "Newest records to show in each. Default: 10.")
    private int records = 10;

    @Override
    protected void run() {
        JsonNode top = api().get("/v1/collections/{}", ref).send();
        show(top, () -> terminal().line(label(top)));
        draw(top.path("id").asText(), Branches.TOP, depth);
    }

    private void draw(String id, Branches branches, int levelsLeft) {
        if (levelsLeft <= 0) {
            return;
        }
        List<JsonNode> collections = items(id, "collection", Long.MAX_VALUE);
        List<JsonNode> newest = records > 0 ? items(id, "record", records + 1L) : List.of();
        List<JsonNode> children =
                Stream.concat(collections.stream(), newest.stream()).toList();
        for (int i = 0; i < children.size(); i++) {
            JsonNode child = children.get(i);
            boolean last = i == children.size() - 1;
            if (i < collections.size() + (long) Math.max(records, 0)) {
                show(((ObjectNode) child).put("parent", id), () -> terminal().line(branches.line(last, label(child))));
            } else if (!wantsJson()) {
                terminal().line(branches.line(last, "… and more"));
            }
            if (i < collections.size()) {
                draw(child.path("id").asText(), branches.below(last), levelsLeft - 1);
            }
        }
    }

    private List<JsonNode> items(String id, String kind, long limit) {
        return api().get("/v1/collections/{}/items", id)
                .query("kind", kind)
                .items(limit)
                .toList();
    }

    private static String label(JsonNode item) {
        String id = item.path("id").asText();
        return item.path("title").asText() + (id.startsWith("c_") ? "/" : "") + "  ("
                + item.path("alias").asText(id) + ")";
    }
}
