package dev.cairn.data.records.links;

import dev.cairn.data.model.Link;
import org.jspecify.annotations.Nullable;

/**
 * A link as a user asks for it.
 *
 * @param id ignored, so that links which were read can be sent back
 * @param target a ref
 */
public record NewLink(@Nullable String id, String type, String target) {
    public static NewLink of(Link link) {
        return new NewLink(link.id(), link.type(), link.target());
    }
}
