package dev.cairn.store.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.store.Table;
import dev.cairn.store.evaluation.Scalars;
import java.util.zip.CRC32;

/**
 * The hashes under which a document is indexed: one for each searchable field that it has, and one for each string or
 * {@code true} at any depth in it. A shared hash costs only time, as each candidate is tested. This is a stored format.
 */
final class Labels {
    private Labels() {}

    /** An ordered field has an index of its own. */
    static boolean cover(Table table, String field) {
        return table.searchable().contains(field) && !table.ordered().contains(field);
    }

    /** Numbers, {@code false} and null are too common, or too seldom looked up, to be worth an entry. */
    static boolean cover(JsonNode scalar) {
        return scalar.isTextual() || scalar.booleanValue();
    }

    static int ofField(String field) {
        return hash(field);
    }

    static int ofValue(String field, JsonNode scalar) {
        return hash(field + "=" + Scalars.asInstant(Scalars.seen(scalar)).asText());
    }

    private static int hash(String text) {
        CRC32 sum = new CRC32();
        sum.update(text.getBytes(UTF_8));
        return (int) sum.getValue();
    }
}
