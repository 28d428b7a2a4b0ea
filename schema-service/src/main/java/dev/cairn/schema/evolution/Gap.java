package dev.cairn.schema.evolution;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.schema.Pointers;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Something that could not be proved of every value of a shape.
 *
 * @param path from that value, with {@code *} for any item or field
 * @param witness a value that seems to show the fault; the validators have the last word
 */
record Gap(String path, String message, @Nullable JsonNode witness) {
    /** The same gap, as seen from the object or array that holds the value. */
    Gap under(String key, Function<JsonNode, Optional<JsonNode>> holder) {
        return new Gap(
                Pointers.step(key) + path,
                message,
                witness == null ? null : holder.apply(witness).orElse(null));
    }
}
