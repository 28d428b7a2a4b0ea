package dev.cairn.e2e.operations;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** Takes traces as OTLP over HTTP, on loopback. The numbers are those of the fields in OTLP's trace.proto. */
final class Collector implements AutoCloseable {
    record Span(String service, String name, String trace, String id, String parent) {}

    private final List<ByteString> exports = new CopyOnWriteArrayList<>();
    private final HttpServer server;

    Collector() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/v1/traces", exchange -> {
            try (exchange) {
                exports.add(ByteString.readFrom(exchange.getRequestBody()));
                exchange.sendResponseHeaders(200, -1);
            }
        });
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    List<Span> spans() {
        return exports.stream()
                .flatMap(export -> all(export, 1))
                .flatMap(Collector::spansOfOneService)
                .toList();
    }

    String everyByte() {
        return exports.stream().map(export -> export.toString(ISO_8859_1)).collect(joining());
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private static Stream<Span> spansOfOneService(ByteString resourceSpans) {
        String service = all(one(resourceSpans, 1), 1)
                .filter(attribute -> one(attribute, 1).toStringUtf8().equals("service.name"))
                .map(attribute -> one(one(attribute, 2), 1).toStringUtf8())
                .findFirst()
                .orElseThrow();
        return all(resourceSpans, 2)
                .flatMap(scope -> all(scope, 2))
                .map(span -> new Span(service, one(span, 5).toStringUtf8(), hex(span, 1), hex(span, 2), hex(span, 4)));
    }

    private static String hex(ByteString message, int field) {
        return HexFormat.of().formatHex(one(message, field).toByteArray());
    }

    private static ByteString one(ByteString message, int field) {
        return all(message, field).findFirst().orElse(ByteString.EMPTY);
    }

    private static Stream<ByteString> all(ByteString message, int field) {
        try {
            return UnknownFieldSet.parseFrom(message).getField(field).getLengthDelimitedList().stream();
        } catch (InvalidProtocolBufferException e) {
            throw new UncheckedIOException(e);
        }
    }
}
