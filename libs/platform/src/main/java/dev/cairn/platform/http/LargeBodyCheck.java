package dev.cairn.platform.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/**
 * Skims a body that is larger than any one record, keeping none of it, for the shapes that are past a limit anyway and
 * would fill the heap before that was found out.
 */
final class LargeBodyCheck {
    /** Of a batch's records, a check's instances or a schema's resources, each of which becomes an object. */
    private static final int MAX_LISTED = 100_000;

    /** The keys of the enclosing objects are all remembered, to find duplicates. */
    private static final int BYTES_PER_KEY = 8;

    private LargeBodyCheck() {}

    static void check(InputStream body, Limits limits) {
        int longest = Math.max(limits.schemaBytes(), limits.metadataBytes());
        int mostKeys = limits.metadataBytes() / BYTES_PER_KEY;
        int mostListed = Math.max(MAX_LISTED, limits.batchRecords());
        // A factory that outlived the request would keep the body's keys.
        JsonFactory skimming = JsonFactory.builder()
                .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                .build();
        try (JsonParser in = skimming.createParser(body)) {
            long openKeys = 0;
            long previousStart = 0;
            JsonStreamContext enclosing = in.getParsingContext();
            for (JsonToken token = in.nextToken(); token != null; token = in.nextToken()) {
                if (token == JsonToken.FIELD_NAME) {
                    openKeys++;
                } else if (token == JsonToken.END_OBJECT) {
                    openKeys -= enclosing.getEntryCount();
                }
                enclosing = in.getParsingContext();
                long start = in.currentTokenLocation().getByteOffset();
                requireAtMost(longest, start - previousStart, "bytes in one value");
                requireAtMost(mostKeys, openKeys, "keys in one object");
                if (enclosing.getNestingDepth() == 2) {
                    requireAtMost(mostListed, enclosing.getEntryCount(), "items in one list");
                }
                previousStart = start;
            }
        } catch (JsonProcessingException e) {
            throw MalformedJsonException.explain(e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void requireAtMost(int limit, long found, String things) {
        if (found > limit) {
            throw ErrorCode.TOO_LARGE.because(
                    "The request has more than %,d %s. Send less at a time, and keep bulk data in files.",
                    limit, things);
        }
    }
}
