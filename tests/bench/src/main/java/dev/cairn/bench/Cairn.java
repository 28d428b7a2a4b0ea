package dev.cairn.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.bench.Scans.ByEnergy;
import dev.cairn.bench.Scans.BySample;
import dev.cairn.bench.Scans.ByWord;
import dev.cairn.bench.Scans.Question;
import dev.cairn.bench.Scans.Scan;
import dev.cairn.json.Json;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** Cairn as its users have it: every record is validated, and every request is checked for access. */
final class Cairn implements Catalogue {
    static final int BATCH = 1000;
    static final int BATCH_CLIENTS = 3;

    private static final int LAST_BATCHES = 30;

    private final Facility facility;
    private final Postgres postgres;
    private final Installation installation;
    private final Scans scans;
    private final String inbox;
    private final Map<Integer, String> ids = new ConcurrentHashMap<>();

    Cairn(Installation installation, Facility facility, Postgres postgres, Scans scans) {
        this.installation = installation;
        this.facility = facility;
        this.postgres = postgres;
        this.scans = scans;
        inbox = facility.addCollection("Inbox");
    }

    @Override
    public String name() {
        return "Cairn";
    }

    /** Nothing is done to the database afterwards, as no operator would. */
    @Override
    public void ingest(int from, int to, Report.Column figures) {
        Load.Timings batches = Load.each((to - from) / BATCH, BATCH_CLIENTS, batch -> storeBatch(from + batch * BATCH));
        figures.put(Figure.INGEST, (to - from) / (batches.seconds() + Load.seconds(() -> awaitSearchable(to - 1))));
        figures.put(Figure.BATCH, batches.last(LAST_BATCHES).percentile(50));
    }

    @Override
    public void create(int run) {
        JsonNode created =
                facility.instrument.http().post("/v1/records", record(run).put("collection", inbox));
        Verify.that(created.at("/validation/valid").asBoolean() && created.has("schema"), "a validated record", run);
    }

    @Override
    public boolean mayRead(Scan scan) {
        return facility.scientist.reach().test(scan);
    }

    @Override
    public JsonNode read(int run) {
        return facility.scientist.http().get("/v1/records/" + idOf(run)).path("metadata");
    }

    @Override
    public List<JsonNode> search(Question question) {
        return facility.scientist
                .http()
                .post("/v1/search", request(question).put("limit", PAGE))
                .path("items")
                .findValues("metadata");
    }

    @Override
    public long storedBytes() {
        return installation.indexBytes()
                + postgres.number(
                        "SELECT sum(pg_total_relation_size(oid)) FROM pg_class WHERE relkind = 'r' AND relnamespace = 'cairn_data'::regnamespace");
    }

    /** Shows that validation and access checks are on, on the routes that are timed. */
    void checkGuards() {
        Http instrument = facility.instrument.http();
        ObjectNode valid = record(0).put("collection", inbox);
        ObjectNode invalid = valid.deepCopy();
        invalid.withObject("/metadata/beam").put("energy", -1);
        String hidden = instrument.post("/v1/records", valid).path("id").asText();

        Verify.refused(422, () -> instrument.post("/v1/records", invalid));
        Verify.refused(422, () -> instrument.post("/v1/records/batch", Map.of("records", List.of(valid, invalid))));
        Verify.refused(404, () -> facility.scientist.http().get("/v1/records/" + hidden));
        Verify.refused(404, () -> facility.scientist.http().post("/v1/records", valid));
    }

    Load.Timings searchAfterOwnWrite(IntSupplier spareRun) {
        AtomicInteger run = new AtomicInteger();
        return Load.latency(
                Browsing.REPEATS,
                i -> create(run.updateAndGet(last -> spareRun.getAsInt())),
                i -> withRun(run.get()),
                (i, found) -> Verify.that(found.size() == 1, "the new record", run));
    }

    /** Until a search is answered again. */
    double secondsToRebuildIndex() {
        return Load.seconds(() -> {
            facility.admin.post("/v1/index/rebuild", Map.of());
            awaitSearchable(1);
        });
    }

    String idOf(int run) {
        return requireNonNull(ids.get(run));
    }

    /** Without a collection. */
    ObjectNode record(int run) {
        ObjectNode record = Json.object().put("title", scans.get(run).title()).put("schema", Facility.SCHEMA);
        record.putArray("tags").add("raw");
        return record.set("metadata", scans.metadata(run));
    }

    private void awaitSearchable(int run) {
        while (true) {
            try {
                Verify.that(withRun(run).size() == 1, "the record", run);
                return;
            } catch (Http.Refused refused) {
                Verify.that(refused.status == 503, "an answer, or a request to wait", refused);
                LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
            }
        }
    }

    private JsonNode withRun(int run) {
        return facility.instrument
                .http()
                .post("/v1/search", Map.of("where", "md.run == " + run))
                .path("items");
    }

    private void storeBatch(int first) {
        List<ObjectNode> records = IntStream.range(first, first + BATCH)
                .mapToObj(run -> record(run).put("collection", facility.collectionOf(scans.get(run))))
                .toList();
        JsonNode results = facility.instrument
                .http()
                .post("/v1/records/batch", Map.of("records", records))
                .path("results");
        for (int i = 0; i < BATCH; i++) {
            Verify.that(results.path(i).path("status").asInt() == 201, "a stored record", first + i);
            ids.put(first + i, results.path(i).path("id").asText());
        }
    }

    private static ObjectNode request(Question question) {
        if (question instanceof BySample bySample) {
            return Json.object()
                    .put("where", "md.sample.id == '" + bySample.example().sampleId() + "'");
        }
        if (question instanceof ByEnergy range) {
            return Json.object()
                    .put("where", "md.beam.energy >= " + range.from() + " and md.beam.energy < " + range.below());
        }
        return Json.object().put("text", ((ByWord) question).example().lotName());
    }
}
