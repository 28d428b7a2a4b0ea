package dev.cairn.cli.importing.sources;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.json.Json;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a source found at one place in its file. */
public sealed interface Row {
    Place place();

    record Place(String file, long line) {
        @Override
        public String toString() {
            return file + ":" + line;
        }
    }

    /**
     * A record.
     *
     * @param fields as {@code POST /v1/records} takes them
     * @param identity what tells this row from others in its file, however the file is edited around it
     * @param formerIdentity what release 0.1.0 knew it by, if that is something else
     */
    record Read(
            Place place,
            ObjectNode fields,
            String identity,
            @Nullable Supplier<String> formerIdentity,
            Ties ties) implements Row {
        Read(Place place, ObjectNode fields, String identity, Ties ties) {
            this(place, fields, identity, null, ties);
        }

        static Read of(Place place, ObjectNode fields, Ties ties) {
            return new Read(place, fields, requireNonNullElse(ties.formerId(), "") + Json.write(fields), ties);
        }
    }

    /**
     * A collection for later rows to name by its former id.
     *
     * @param fields as {@code POST /v1/collections} takes them, with a former id as the parent
     * @param mayExist a collection that already has its alias is the one that is meant
     */
    record Collection(Place place, String formerId, ObjectNode fields, boolean mayExist) implements Row {}

    /** A schema version as {@code GET /v1/schemas/{id}} shows it. */
    record Schema(Place place, ObjectNode fields) implements Row {}

    /** A project's link type as {@code GET /v1/link-types/{id}} shows it. */
    record LinkType(Place place, ObjectNode fields) implements Row {}

    /** The one record that release 0.1.0 made of all that follows. If that is stored, so are they. */
    record FormerWhole(Place place, String identity) implements Row {}

    record Refused(Place place, String cause) implements Row {}
}
