package dev.cairn.data.records.lineage;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The graph around a record. Each edge runs from the record that has the link to its source. */
public record Lineage(List<Node> nodes, List<Arc> edges, boolean truncated) {
    /**
     * A record that is {@code hidden} from the caller has only its id. One that is {@code deleted} marks the place of a
     * record in the trash, or gone for good.
     *
     * @param depth the fewest links between it and the start
     */
    public record Node(
            String id,
            @Nullable String title,
            int depth,
            @Nullable Boolean hidden,
            @Nullable Boolean deleted) {

        String label() {
            return requireNonNullElse(title, deleted != null ? "(deleted)" : "(hidden)");
        }
    }

    public record Arc(String id, String from, String to, String type) {}
}
