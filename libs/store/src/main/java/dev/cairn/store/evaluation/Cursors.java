package dev.cairn.store.evaluation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.store.QueryRefusedException;
import dev.cairn.store.QueryRefusedException.Reason;
import dev.cairn.store.query.Sort;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/** Writes the sort values of a page's last document as a cursor, with a checksum that ties it to one order. */
public record Cursors(String table, List<Sort> order) {
    private static final int CHECKSUM_LENGTH = 8;

    public String write(List<JsonNode> position) {
        String values = Base64.getUrlEncoder().withoutPadding().encodeToString(Json.bytes(position));
        return checksum(values) + values;
    }

    /** The position, which has one scalar for each of the sort's columns. */
    public List<JsonNode> read(String cursor, int columns) {
        String values = cursor.substring(Math.min(CHECKSUM_LENGTH, cursor.length()));
        if (!cursor.startsWith(checksum(values))) {
            throw foreign();
        }
        JsonNode position;
        try {
            position = Json.read(Base64.getUrlDecoder().decode(values), JsonNode.class);
        } catch (IllegalArgumentException | MalformedJsonException e) {
            throw foreign();
        }
        if (!position.isArray()
                || position.size() != columns
                || !position.valueStream().allMatch(JsonNode::isValueNode)) {
            throw foreign();
        }
        return IntStream.range(0, columns)
                .mapToObj(column -> Scalars.seen(position.get(column)))
                .toList();
    }

    public static QueryRefusedException foreign() {
        return new QueryRefusedException(
                Reason.MALFORMED, "The cursor is damaged, or belongs to a search with another order");
    }

    private String checksum(String values) {
        CRC32 sum = new CRC32();
        sum.update(Json.bytes(List.of(table, order)));
        sum.update(values.getBytes(UTF_8));
        return HexFormat.of().toHexDigits((int) sum.getValue());
    }
}
