package dev.cairn.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.bench.Scans.ByEnergy;
import dev.cairn.bench.Scans.BySample;
import dev.cairn.bench.Scans.ByWord;
import dev.cairn.bench.Scans.Question;
import dev.cairn.bench.Scans.Scan;
import dev.cairn.json.Json;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tiled at its fastest: a worker for each core, a connection for each client, no access log, no access policy, no validation, one container, fresh
 * statistics, and answers without totals or links.
 */
final class Tiled implements Catalogue, AutoCloseable {
    private static final String LEAN = "?fields=metadata&omit_links=true";
    private static final int THROUGH_THE_API = 2000;

    /** Rows as Tiled makes them: copies of their container's, with their own key and metadata. Its triggers do the rest. */
    private static final String PRELOAD = """
            INSERT INTO nodes (parent, key, structure_family, metadata, specs, access_blob)
            SELECT id, 'r' || (scan::jsonb ->> 'run'), structure_family, scan::jsonb, specs, access_blob
            FROM nodes, unnest(?::text[]) scan WHERE key = 'scans'""";

    private final Postgres postgres;
    private final Scans scans;
    private final Server server;
    private final Http http;

    Tiled(Postgres postgres, Scans scans, Path folder) throws IOException, InterruptedException {
        this.postgres = postgres;
        this.scans = scans;
        String key = UUID.randomUUID().toString().replace("-", "");
        Path storage = Files.createDirectories(folder.resolve("storage"));
        Map<String, Object> catalog = Map.of(
                "uri", postgres.url(), "writable_storage", List.of(storage.toString()), "init_if_not_exists", true);
        Path settings = Files.write(
                folder.resolve("config.yml"),
                Json.bytes(Map.ofEntries(
                        Map.entry("catalog", catalog),
                        Map.entry("catalog_pool_size", Load.CLIENTS),
                        Map.entry("exact_count_limit", 1),
                        Map.entry("authentication", Map.of("single_user_api_key", key)))));
        // Several workers would race to create the tables.
        try (Server first = serve(settings, 1)) {
            first.await("(Application startup complete)");
        }
        int workers = Runtime.getRuntime().availableProcessors();
        server = serve(settings, workers);
        server.await("(?s)(Application startup complete.*){" + workers + "}");
        http = new Http(URI.create(server.await("running on (http://\\S+)") + "/api/v1"), "Apikey " + key);
        Stream.of("scans", "inbox").forEach(container -> store("", container, Json.object()));
    }

    @Override
    public String name() {
        return "Tiled";
    }

    /** It has no route for batches and would take most of an hour, so only the last records go through its API. */
    @Override
    public void ingest(int from, int to, Report.Column figures) {
        int first = to - THROUGH_THE_API;
        postgres.run(connection -> {
            try (PreparedStatement insert = connection.prepareStatement(PRELOAD)) {
                insert.setObject(
                        1,
                        IntStream.range(from, first)
                                .mapToObj(run -> Json.write(scans.metadata(run)))
                                .toArray(String[]::new));
                return insert.executeUpdate();
            }
        });
        postgres.execute("VACUUM ANALYZE");
        Load.Timings timings =
                Load.each(to - first, Load.CLIENTS, i -> store("scans", "r" + (first + i), scans.metadata(first + i)));
        figures.put(Figure.INGEST, (to - first) / timings.seconds());
        postgres.execute("VACUUM ANALYZE");
    }

    @Override
    public void create(int run) {
        store("inbox", "r" + run, scans.metadata(run));
    }

    @Override
    public boolean mayRead(Scan scan) {
        return true;
    }

    @Override
    public JsonNode read(int run) {
        return http.get("/metadata/scans/r" + run + LEAN).at("/data/attributes/metadata");
    }

    @Override
    public List<JsonNode> search(Question question) {
        return http.get("/search/scans" + LEAN + parameter("page[limit]", PAGE) + filter(question))
                .path("data")
                .valueStream()
                .map(item -> item.at("/attributes/metadata"))
                .toList();
    }

    @Override
    public long storedBytes() {
        return postgres.number("SELECT pg_total_relation_size('nodes') + pg_total_relation_size('nodes_closure')");
    }

    @Override
    public void close() {
        server.close();
    }

    private static Server serve(Path settings, int workers) throws IOException {
        ProcessBuilder uvicorn = new ProcessBuilder(
                "uvicorn",
                "--factory",
                "tiled.server.app:app_factory",
                "--host=127.0.0.1",
                "--port=0",
                "--no-access-log",
                "--timeout-keep-alive=600",
                "--timeout-worker-healthcheck=600",
                "--workers=" + workers);
        uvicorn.environment().put("TILED_CONFIG", settings.toString());
        return new Server(uvicorn, settings.resolveSibling("tiled.log"));
    }

    private void store(String container, String id, JsonNode metadata) {
        http.post("/metadata/" + container, Map.of("id", id, "structure_family", "container", "metadata", metadata));
    }

    private static String filter(Question question) {
        if (question instanceof BySample bySample) {
            return parameter("filter[eq][condition][key]", "sample.id")
                    + parameter(
                            "filter[eq][condition][value]",
                            Json.write(bySample.example().sampleId()));
        }
        if (question instanceof ByEnergy range) {
            return energy("ge", range.from()) + energy("lt", range.below());
        }
        return parameter(
                "filter[fulltext][condition][text]",
                ((ByWord) question).example().lotName());
    }

    private static String energy(String operator, double bound) {
        return parameter("filter[comparison][condition][operator]", operator)
                + parameter("filter[comparison][condition][key]", "beam.energy")
                + parameter("filter[comparison][condition][value]", bound);
    }

    private static String parameter(String name, Object value) {
        return "&" + URLEncoder.encode(name, UTF_8) + "=" + URLEncoder.encode(value.toString(), UTF_8);
    }
}
