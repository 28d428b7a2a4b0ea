package dev.cairn.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.bench.Scans.Scan;
import dev.cairn.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A project with ten beamlines of a hundred collections each. Its three users own none of it: each has only what their
 * group was granted.
 */
final class Facility {
    static final String SCHEMA = "scan:0";

    private static final String ROOT = "p:facility:root";
    private static final int PER_BEAMLINE = 100;
    private static final int BEAMLINES_OF_THE_SCIENTIST = 5;

    static final int COLLECTIONS_OF_THE_SCIENTIST = BEAMLINES_OF_THE_SCIENTIST * PER_BEAMLINE;

    record User(String key, Http http, Predicate<Scan> reach) {}

    /** Writes everywhere. */
    final User instrument;

    /** Reads half of the collections. */
    final User scientist;

    /** Reads one collection. */
    final User visitor;

    final Http admin;

    private final Installation installation;
    private final List<String> collections = new ArrayList<>();

    Facility(Installation installation) throws IOException {
        this.installation = installation;
        admin = installation.admin();
        try (InputStream schema = requireNonNull(Facility.class.getResourceAsStream("scan.schema.json"))) {
            admin.post(
                    "/v1/schemas",
                    Map.of("name", "scan", "public", true, "definition", Json.read(schema, JsonNode.class)));
        }
        admin.post("/v1/projects", Map.of("name", "facility"));
        List<String> beamlines = new ArrayList<>();
        for (int number = 0; number < Scans.COLLECTIONS; number++) {
            if (number % PER_BEAMLINE == 0) {
                beamlines.add(addCollection("Beamline " + beamlines.size(), ROOT));
            }
            collections.add(addCollection("Experiment " + number, beamlines.get(number / PER_BEAMLINE)));
        }
        instrument = addUser("instrument", "editor", List.of(ROOT), scan -> true);
        scientist = addUser(
                "scientist", "reader", beamlines.subList(0, BEAMLINES_OF_THE_SCIENTIST), Facility::isOfTheScientist);
        visitor = addUser("visitor", "reader", collections.subList(0, 1), scan -> scan.collection() == 0);
    }

    static boolean isOfTheScientist(Scan scan) {
        return scan.collection() < COLLECTIONS_OF_THE_SCIENTIST;
    }

    String collectionOf(Scan scan) {
        return collections.get(scan.collection());
    }

    /** One that only the instrument can see. */
    String addCollection(String title) {
        return addCollection(title, ROOT);
    }

    private String addCollection(String title, String parent) {
        return admin.post("/v1/collections", Map.of("title", title, "parent", parent))
                .path("id")
                .asText();
    }

    private User addUser(String name, String role, List<String> granted, Predicate<Scan> reach) {
        admin.post("/v1/auth/users", Map.of("name", name));
        String group = admin.post("/v1/groups", Map.of("title", name + "s", "members", List.of("user:" + name)))
                .path("id")
                .asText();
        granted.forEach(collection ->
                admin.send("PUT", "/v1/collections/" + collection + "/grants/group:" + group, Map.of("role", role)));
        String key = admin.post("/v1/auth/keys", Map.of("name", "benchmark", "user", name))
                .path("key")
                .asText();
        return new User(key, installation.as(key), reach);
    }
}
