package dev.cairn.store.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.json.Json;
import dev.cairn.store.Table;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** A table as a store's catalogue lists it. In an older format, it can be read by key and in key order, and no more. */
public record Definition(Table table, int format) {
    /** Rises when what one build has indexed can no longer be searched by another. */
    public static final int FORMAT = 2;

    public static Definition read(int format, String json) {
        if (format > FORMAT) {
            throw new IllegalStateException("The store is newer than this build of Cairn: its format is " + format
                    + ", and this build reads " + FORMAT);
        }
        return new Definition(Json.read(json.getBytes(UTF_8), Table.class), format);
    }

    public static Optional<Definition> of(Table table, List<Definition> catalogue) {
        return catalogue.stream()
                .filter(known -> known.table().name().equals(table.name()))
                .findAny();
    }

    public boolean isInOldFormat() {
        return format < FORMAT;
    }

    /** Whether the documents must be indexed again to be those of this table. Throws if they cannot become so. */
    public boolean differsFrom(Table wanted) {
        if (!Objects.equals(table.vertices(), wanted.vertices())) {
            throw new IllegalArgumentException("The vertices of " + wanted.name() + " cannot change");
        }
        return isInOldFormat() || !table.equals(wanted);
    }
}
