package dev.cairn.platform.http;

import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import jakarta.annotation.Priority;
import jakarta.inject.Provider;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.stream.Stream;

/** Reads every JSON body as it arrives, and gives up as soon as it is past its limit. */
@jakarta.ws.rs.ext.Provider
@Priority(1)
@Consumes({MediaType.APPLICATION_JSON, "application/merge-patch+json", "application/json-patch+json"})
public final class JsonBodyReader implements MessageBodyReader<Object> {
    /** Room for a record's other fields and for white space. */
    private static final long AROUND_METADATA = 1 << 20;

    private final Provider<Limits> limits;

    JsonBodyReader(Provider<Limits> limits) {
        this.limits = limits;
    }

    @Override
    public boolean isReadable(Class<?> type, Type generic, Annotation[] annotations, MediaType mediaType) {
        return type != InputStream.class;
    }

    @Override
    public Object readFrom(
            Class<Object> type,
            Type generic,
            Annotation[] annotations,
            MediaType mediaType,
            MultivaluedMap<String, String> headers,
            InputStream body) {
        long limit = Stream.of(annotations).anyMatch(LargeBody.class::isInstance)
                ? Math.max(limits.get().batchBytes(), limits.get().schemaBytes())
                : limits.get().metadataBytes() + AROUND_METADATA;
        String declared = headers.getFirst(HttpHeaders.CONTENT_LENGTH);
        if (declared != null && Long.parseLong(declared) > limit) {
            throw tooLarge(limit);
        }
        Bounded bounded = new Bounded(body, limit);
        try {
            return Json.read(bounded, generic);
        } catch (MalformedJsonException e) {
            // The parser may wrap what its input throws.
            throw bounded.remaining < 0 ? tooLarge(limit) : e;
        } catch (UncheckedIOException e) {
            throw bounded.remaining < 0
                    ? tooLarge(limit)
                    : ErrorCode.MALFORMED.because("The connection ended before the request did.");
        }
    }

    private static Refusal tooLarge(long limit) {
        return ErrorCode.TOO_LARGE.because(
                "The request is larger than %,d bytes. Send less at a time, and keep bulk data in files.", limit);
    }

    private static final class Bounded extends FilterInputStream {
        private long remaining;

        Bounded(InputStream body, long limit) {
            super(body);
            remaining = limit;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            remaining -= Math.max(read, 0);
            if (remaining < 0) {
                throw new IOException("past the limit");
            }
            return read;
        }

        /** Closing the request's stream would read all that is left of it first. */
        @Override
        public void close() {}
    }
}
