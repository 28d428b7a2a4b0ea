package dev.cairn.index.lucene;

import dev.cairn.index.IndexDefinition;
import dev.cairn.store.query.Value;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.lucene.util.BytesRef;

/**
 * A path, in which all the elements of an array are one step. This is a stored format.
 *
 * @param field the number of its top-level field, so that no choice of keys can make one field's term another's
 * @param hash of the steps below that
 * @param named whether a key is among those steps
 */
record Place(int field, long hash, boolean named) {
    static final Place KEY = new Place(0, 0, false);
    static final int BYTES = 1 + Long.BYTES;

    /**
     * Paths share this many columns. Most of a document's paths then have one to themselves, and keys that are data
     * cost no more memory than any others.
     */
    private static final int COLUMNS = 256;

    private static final long ODD = 0x9e3779b97f4a7c15L;

    static Place of(IndexDefinition definition, String name) {
        int position = definition.fields().indexOf(name);
        if (position < 0) {
            throw new IllegalArgumentException(definition.name() + " is not searchable by " + name);
        }
        return new Place(position + 1, 0, false);
    }

    /** For a path from the top of a document. */
    static Place of(IndexDefinition definition, Value.Path path) {
        List<Value.Step> steps = path.steps();
        return of(definition, ((Value.Key) steps.get(0)).name()).then(steps.subList(1, steps.size()));
    }

    /** Whether the path picks one element of an array, which its place does not tell from the others. */
    static boolean picksElement(Value.Path path) {
        return path.steps().stream().anyMatch(Value.Index.class::isInstance);
    }

    Place then(List<Value.Step> steps) {
        Place place = this;
        for (Value.Step step : steps) {
            place = step instanceof Value.Key key ? place.key(key.name()) : place.elements();
        }
        return place;
    }

    Place key(String name) {
        long next = mix(hash, 1 << 16);
        for (int i = 0; i < name.length(); i++) {
            next = mix(next, name.charAt(i));
        }
        return new Place(field, next, true);
    }

    Place elements() {
        return new Place(field, mix(hash, 2 << 16), named);
    }

    /** Where the dates with a time that are at this place are kept again, as instants. */
    Place instants() {
        return new Place(field, mix(hash, 3 << 16), true);
    }

    Place top() {
        return new Place(field, 0, false);
    }

    String column() {
        return named ? "shared" + Math.floorMod(hash, COLUMNS) : "field" + field;
    }

    BytesRef term(BytesRef value) {
        return new BytesRef(ByteBuffer.allocate(BYTES + value.length)
                .put((byte) field)
                .putLong(hash)
                .put(value.bytes, value.offset, value.length)
                .array());
    }

    /** Shares the term's bytes. */
    static BytesRef valueOf(BytesRef term) {
        return new BytesRef(term.bytes, term.offset + BYTES, term.length - BYTES);
    }

    private static long mix(long hash, int unit) {
        long mixed = (hash ^ unit) * ODD + 1;
        return mixed ^ (mixed >>> 32);
    }
}
