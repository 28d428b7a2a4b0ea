package dev.cairn.schema.validation;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.platform.Heap;
import dev.cairn.schema.catalogue.Definition;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes large documents and schemas take turns, since a few of their trees at once would fill a small heap. */
final class HeapBudget {
    private static final int TREE_BYTES_PER_TEXT_BYTE = 30;
    private static final int BYTES_PER_SUBSCHEMA = 600;
    private static final int BYTES_PER_TOKEN = 80;
    private static final int NEGLIGIBLE_BYTES = 512 << 10;
    private static final Semaphore ROOM = new Semaphore(Heap.BUDGET_BYTES, true);

    private HeapBudget() {}

    /** The most that the tree of this text can take. */
    static long treeOf(JsonText text) {
        return (long) TREE_BYTES_PER_TEXT_BYTE * text.size();
    }

    /** Roughly what the compiled schema takes. Long descriptions cost far less than many small subschemas. */
    static long validatorOf(Definition definition) {
        return Stream.concat(Stream.of(definition.root()), definition.resources().values().stream())
                .mapToLong(HeapBudget::validatorOf)
                .sum();
    }

    /** The work must not ask for room again. */
    static <T> T withRoomFor(long bytes, Supplier<T> work) {
        if (bytes <= NEGLIGIBLE_BYTES) {
            return work.get();
        }
        int share = (int) Math.min(bytes, Heap.BUDGET_BYTES);
        ROOM.acquireUninterruptibly(share);
        try {
            return work.get();
        } finally {
            ROOM.release(share);
        }
    }

    private static long validatorOf(JsonText document) {
        long bytes = 2L * document.size();
        try (JsonParser in = Json.mapper().createParser(document.utf8())) {
            if (in.nextToken() == JsonToken.VALUE_STRING) {
                return treeOf(document);
            }
            while (in.nextToken() != null) {
                bytes += in.currentToken() == JsonToken.START_OBJECT ? BYTES_PER_SUBSCHEMA : BYTES_PER_TOKEN;
            }
            return bytes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
