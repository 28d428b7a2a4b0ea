package dev.cairn.cli.importing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** What a source found at one place in its file. */
sealed interface Row {
    Place place();

    record Place(String file, long line) {
        @Override
        public String toString() {
            return file + ":" + line;
        }
    }

    /** A record as {@code POST /v1/records} takes it. */
    record Read(Place place, ObjectNode record) implements Row {}

    record Refused(Place place, String cause) implements Row {}

    static Row of(Place place, JsonNode value) {
        return value instanceof ObjectNode record
                ? new Read(place, record)
                : new Refused(place, "expected a record, such as {\"title\": \"Run 7\", \"metadata\": {}}");
    }
}
