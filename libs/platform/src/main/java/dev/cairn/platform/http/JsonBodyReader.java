package dev.cairn.platform.http;

import dev.cairn.json.Json;
import dev.cairn.platform.Limits;
import jakarta.annotation.Priority;
import jakarta.inject.Provider;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.stream.Stream;

/** Reads every JSON body. One that is past its limit is refused unparsed, and large ones take turns on the heap. */
@jakarta.ws.rs.ext.Provider
@Priority(1)
@Consumes({MediaType.APPLICATION_JSON, "application/merge-patch+json", "application/json-patch+json"})
public final class JsonBodyReader implements MessageBodyReader<Object> {
    private final Provider<Limits> limits;
    private final Provider<HeapShare> heap;

    JsonBodyReader(Provider<Limits> limits, Provider<HeapShare> heap) {
        this.limits = limits;
        this.heap = heap;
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
        long ofRecord = limits.get().metadataBytes() + Limits.AROUND_METADATA;
        long limit = Stream.of(annotations).anyMatch(LargeBody.class::isInstance)
                ? Math.max(limits.get().batchBytes(), limits.get().schemaBytes())
                : ofRecord;
        String declared = headers.getFirst(HttpHeaders.CONTENT_LENGTH);
        if (declared != null && Long.parseLong(declared) > limit) {
            throw Spool.tooLarge(limit);
        }
        try (Spool received = Spool.receive(body, limit)) {
            if (received.size() > ofRecord) {
                LargeBodyCheck.check(received.open(), limits.get());
            }
            if (received.isOnDisk()) {
                heap.get().takeFor(received.size());
            }
            return Json.read(received.open(), generic);
        }
    }
}
