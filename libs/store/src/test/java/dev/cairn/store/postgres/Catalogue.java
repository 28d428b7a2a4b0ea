package dev.cairn.store.postgres;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.json.Times;
import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Made-up records of 20 metadata fields in 1,000 collections, in a table like the data service's. */
final class Catalogue {
    static final Table RECORDS = Table.named("records")
            .searchableBy(
                    "title", "tags", "owner", "creator", "schema", "valid", "size", "collections", "readers", "md")
            .orderedBy("created", "updated")
            .withTextIn("title", "tags", "description", "md");

    private Catalogue() {}

    static List<Document> records(int from, int to) {
        return IntStream.range(from, to).mapToObj(Catalogue::record).toList();
    }

    static String created(int number) {
        return Times.format(Instant.ofEpochSecond(1_800_000_000L + number));
    }

    /** The access filter of someone who owns nothing and may read so many collections. */
    static Filter readable(int collections) {
        return Filter.or(
                Path.of("owner").isOneOf(List.of("guest")),
                Path.of("collections")
                        .holdsOneOf(IntStream.range(0, collections)
                                .mapToObj(i -> "c" + i)
                                .toList()),
                Path.of("readers").holdsOneOf(List.of("guest", "everyone")));
    }

    private static Document record(int number) {
        Random random = new Random(number * 0x9e3779b97f4a7c15L);
        ObjectNode record = Json.object()
                .put("title", "Diffraction scan of sample s" + random.nextInt(5000))
                .put("owner", "user" + random.nextInt(20))
                .put("creator", "instrument")
                .put("schema", "scan:1")
                .put("valid", true)
                .put("size", 0)
                .put("created", created(number))
                .put("updated", created(number));
        record.putArray("tags").add("beamline" + random.nextInt(8));
        record.putArray("collections").add("c" + random.nextInt(1000));
        record.putArray("readers");
        ObjectNode md = record.putObject("md").put("run", number).put("temperature", 1000 * random.nextDouble());
        ObjectNode motors = md.putObject("motors");
        ObjectNode sample = md.putObject("sample");
        for (int i = 0; i < 6; i++) {
            motors.put("position" + i, random.nextInt(100_000) / 100.0);
            motors.put("mode" + i, random.nextInt(10));
            sample.put("label" + i, "kind" + random.nextInt(5 << (2 * i)));
        }
        return new Document("r" + created(number), 1, JsonText.of(record));
    }
}
