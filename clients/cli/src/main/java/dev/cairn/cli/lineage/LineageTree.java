package dev.cairn.cli.lineage;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.terminal.Branches;
import dev.cairn.cli.terminal.Terminal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Draws a graph as a tree. A record that is met again is named but not followed, so diamonds stay small. */
final class LineageTree {
    /** Past this width a chain is no longer indented, or a long one would fill the screen with spaces. */
    private static final int MAX_INDENT = 160;

    private record Step(JsonNode edge, Branches branches, boolean last) {}

    private final JsonNode lineage;
    private final Terminal terminal;
    private final Map<String, JsonNode> nodes;

    LineageTree(JsonNode lineage, Terminal terminal) {
        this.lineage = lineage;
        this.terminal = terminal;
        this.nodes = lineage.path("nodes")
                .valueStream()
                .collect(toMap(node -> node.path("id").asText(), node -> node));
    }

    void draw() {
        String start = lineage.at("/nodes/0/id").asText();
        terminal.line(label(start));
        draw(start, "Sources", "from", "to");
        draw(start, "Results", "to", "from");
    }

    private void draw(String start, String heading, String near, String far) {
        Map<String, List<JsonNode>> leaving = lineage.path("edges")
                .valueStream()
                .collect(groupingBy(edge -> edge.path(near).asText()));
        if (leaving.containsKey(start)) {
            terminal.line(heading);
        }
        Set<String> drawn = new HashSet<>();
        Deque<Step> waiting = new ArrayDeque<>();
        push(leaving.getOrDefault(start, List.of()), Branches.TOP, waiting);
        while (!waiting.isEmpty()) {
            Step step = waiting.pop();
            String id = step.edge().path(far).asText();
            boolean first = drawn.add(id);
            Branches branches = step.branches();
            terminal.line(branches.line(
                    step.last(), label(id) + "  " + step.edge().path("type").asText() + (first ? "" : ", as above")));
            if (first) {
                push(
                        leaving.getOrDefault(id, List.of()),
                        branches.indent().length() < MAX_INDENT ? branches.below(step.last()) : branches,
                        waiting);
            }
        }
    }

    private static void push(List<JsonNode> edges, Branches branches, Deque<Step> waiting) {
        for (int i = edges.size() - 1; i >= 0; i--) {
            waiting.push(new Step(edges.get(i), branches, i == edges.size() - 1));
        }
    }

    private String label(String id) {
        JsonNode node = requireNonNull(nodes.get(id));
        String state = node.has("hidden") ? "[hidden] " : node.has("deleted") ? "[deleted] " : "";
        return (state + node.path("title").asText()).strip() + " (" + id + ")";
    }
}
