package dev.cairn.bench;

import dev.cairn.json.Json;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The three services behind their front door, as {@code cairn up} runs them. */
final class Installation implements AutoCloseable {
    private final Path checkout;
    private final Path folder;
    private final Server server;
    private final URI url;
    private final Map<String, Long> services;

    Installation(Path checkout, Postgres postgres, Path folder) throws IOException, InterruptedException {
        this.checkout = checkout;
        this.folder = Files.createDirectories(folder);
        ProcessBuilder up =
                command("up", "--port", "0", "--data", folder.resolve("data").toString());
        up.environment().put("CAIRN_STORE_URL", postgres.url());
        server = new Server(up, folder.resolve("up.log"));
        url = URI.create(server.await("Cairn is ready at (\\S+)\\s"));
        services = services();
    }

    Http as(String key) {
        return new Http(url, "Bearer " + key);
    }

    Http admin() throws IOException {
        return as(Files.readString(folder.resolve("data/admin.key")).strip());
    }

    ProcessBuilder commandAs(String key, String... arguments) {
        ProcessBuilder command = command(arguments);
        command.environment().putAll(Map.of("CAIRN_URL", url.toString(), "CAIRN_TOKEN", key));
        return command;
    }

    /** Release 0.1.0 has none. */
    long indexBytes() {
        File[] files = folder.resolve("data/index").toFile().listFiles();
        return files == null ? 0 : Stream.of(files).mapToLong(File::length).sum();
    }

    /** A service that runs out of heap exits, and comes back under another id. */
    void reportMemory(Report report) throws IOException {
        Verify.that(services.equals(services()), "no restart", services);
        services.forEach((name, pid) -> report.put("Most memory held by " + name, peakMebibytes(pid) + " MiB"));
    }

    /** The process's highest resident size so far, as Linux tells it; 0 elsewhere, or once it has ended. */
    static long peakMebibytes(long pid) {
        try {
            Matcher peak =
                    Pattern.compile("VmHWM:\\s+(\\d+)").matcher(Files.readString(Path.of("/proc/" + pid + "/status")));
            return peak.find() ? Long.parseLong(peak.group(1)) / 1024 : 0;
        } catch (IOException gone) {
            return 0;
        }
    }

    @Override
    public void close() {
        server.close();
    }

    private ProcessBuilder command(String... arguments) {
        ProcessBuilder command = new ProcessBuilder(
                Stream.concat(Stream.of(checkout.resolve("cairn").toString()), Stream.of(arguments))
                        .toList());
        command.environment().put("CAIRN_NO_BUILD", "1");
        command.environment().put("CAIRN_CONFIG_DIR", folder.resolve("config").toString());
        return command;
    }

    private Map<String, Long> services() throws IOException {
        Map<String, Long> pids = new TreeMap<>();
        Json.parse(Files.readString(folder.resolve("data/running.json")))
                .path("processes")
                .forEach(process -> pids.put(
                        process.path("name").asText(), process.path("pid").asLong()));
        return pids;
    }
}
