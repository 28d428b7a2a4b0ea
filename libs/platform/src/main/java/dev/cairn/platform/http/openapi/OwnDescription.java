package dev.cairn.platform.http.openapi;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** This service's description, as its build left it. It is read on demand, so that it costs nothing at start-up. */
public final class OwnDescription {
    private static final String RESOURCE = "META-INF/quarkus-generated-openapi-doc.JSON";

    private OwnDescription() {}

    public static byte[] json() {
        try (InputStream in = Thread.currentThread().getContextClassLoader().getResourceAsStream(RESOURCE)) {
            return requireNonNull(in, RESOURCE).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
