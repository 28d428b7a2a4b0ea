package dev.cairn.e2e.harness;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** One process of an installation, followed across restarts. */
public record Service(Cairn cairn, String name) {
    public long pid() {
        return entry().path("pid").asLong();
    }

    /** Its own HTTP address, behind the front door. */
    public String httpUrl() {
        return "http://127.0.0.1:" + port("http");
    }

    /** As host:port. */
    public String grpcAddress() {
        return "127.0.0.1:" + port("grpc");
    }

    /** Serves /q/health and /q/metrics. */
    public String managementUrl() {
        return "http://127.0.0.1:" + port("management");
    }

    public String log() {
        return Folders.read(cairn.folder().resolve("logs").resolve(name + ".log"));
    }

    /** SIGKILL. The installation starts it again within seconds. */
    public void kill() {
        ProcessHandle process = ProcessHandle.of(pid()).orElseThrow();
        process.destroyForcibly();
        await().until(() -> !process.isAlive());
    }

    /** Kills it and takes its HTTP port, so that every restart fails until the result is closed. */
    public AutoCloseable keepDown() throws IOException {
        kill();
        return new ServerSocket(port("http"), 1, InetAddress.getLoopbackAddress());
    }

    private int port(String kind) {
        return entry().path("ports").path(kind).asInt();
    }

    private JsonNode entry() {
        return cairn.running()
                .path("processes")
                .valueStream()
                .filter(process -> process.path("name").asText().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
