package dev.cairn.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Heavy;
import dev.cairn.e2e.harness.Race;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.User;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each limit of docs/api.md. The services have the small heaps of {@code cairn up}, and exit if one runs full. */
@Heavy
class LimitsIT {
    private static final int MIB = 1 << 20;
    private static final String RECORDS = "/v1/records";
    private static final String BATCH = "/v1/records/batch";
    private static final String SCHEMAS = "/v1/schemas";
    private static final String CHECK = "/v1/schemas/check";
    private static final String SEARCH = "/v1/search";
    private static final Cairn CAIRN = Cairn.shared();

    private final User ada = CAIRN.newUser();
    private final List<Long> processes = processes();

    @AfterEach
    void noServiceHasDied() {
        CAIRN.awaitReady();
        assertThat(processes()).isEqualTo(processes);
    }

    static Stream<Arguments> pastALimit() {
        return Stream.of(
                past("metadata", RECORDS, "4,194,304", () -> record("[" + times(1_450_000, "{}") + "]")),
                past("metadata, by far", RECORDS, "5,242,880", () -> record(text(40 * MIB))),
                past("levels", RECORDS, "64 levels", () -> record("[".repeat(64) + "]".repeat(64))),
                past("title", RECORDS, "500", () -> "{'title':" + text(501) + "}"),
                past("description", RECORDS, "20,000", () -> "{'title':'t','description':" + text(20_001) + "}"),
                past("tags", RECORDS, "64", () -> "{'title':'t','tags':[" + numbered(65, "'%d'") + "]}"),
                past("tags, by far", RECORDS, "64", () -> "{'title':'t','tags':[" + numbered(500_000, "'%d'") + "]}"),
                past("records of a batch", BATCH, "1,000", () -> batch(1001, "{'title':'t'}")),
                past("bytes of a batch", BATCH, "33,554,432", () -> batch(1000, record(text(34_000)))),
                past("a string in a batch", BATCH, "16,777,216", () -> batch(1, record(text(31 * MIB)))),
                past("two strings in a batch", BATCH, "4,194,304", () -> batch(2, record(text(16 * MIB - 100)))),
                past(
                        "keys in a batch",
                        BATCH,
                        "keys",
                        () -> batch(1, record("{" + numbered(2_500_000, "'%d':0") + "}"))),
                past(
                        "tags in a batch",
                        BATCH,
                        "too large",
                        () -> batch(1, "{'tags':[" + times(8_000_000, "'a'") + "]}")),
                past("schema", SCHEMAS, "16,777,216", () -> schema("{'allOf':[" + times(10_000_000, "{}") + "]}")),
                past(
                        "schema of strings",
                        SCHEMAS,
                        "16,777,216",
                        () -> schema("[" + times(2, text(16 * MIB - 100)) + "]")),
                past("schema as text", SCHEMAS, "16,777,216", () -> schema(text(31 * MIB))),
                past(
                        "resources",
                        SCHEMAS,
                        "16,777,216",
                        () -> schema(
                                "true,'resources':{" + numbered(17, "'%d.json':{'title':" + text(MIB) + "}") + "}")),
                past(
                        "instances",
                        CHECK,
                        "items",
                        () -> "{'definition':true,'instances':[" + times(16_000_000, "0") + "]}"),
                past(
                        "instances, in a small body",
                        CHECK,
                        "1,000",
                        () -> "{'definition':true,'instances':[" + times(2_500_000, "0") + "]}"),
                past("where", SEARCH, "8,192", () -> "{'where':'" + " ".repeat(8192) + "valid == true'}"),
                past(
                        "levels of where",
                        SEARCH,
                        "32",
                        () -> "{'where':'" + "(".repeat(4000) + "valid == true" + ")".repeat(4000) + "'}"),
                past("a token", "/v1/auth/validate", "5,242,880", () -> "{'token':" + text(6 * MIB) + "}"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void pastALimit(String name, String path, String cause, Supplier<String> body) {
        assertThat(atOnce(3, path, body.get()))
                .allSatisfy(refused -> assertThat(
                                refused.expectProblem(413, "too_large").string("/detail"))
                        .as(name)
                        .contains(cause));
    }

    @Test
    void batchesAtTheLimitTakeTurns() {
        ada.post(SCHEMAS, Map.of("name", ada.name(), "definition", true)).expect(201);
        String batch =
                json(batch(1000, "{'title':'t','schema':'" + ada.name() + "','metadata':{'a':" + text(33_000) + "}}"));

        Race.of(
                2,
                i -> ada.request("POST", BATCH)
                        .header("Idempotency-Key", "k" + i)
                        .json(batch)
                        .send()
                        .expect(200));
    }

    static Stream<String> recordsOfAMillionValuesTakeTurns() {
        return Stream.of("{}", "[".repeat(50) + "]".repeat(50), "{'':".repeat(50) + "0" + "}".repeat(50));
    }

    @ParameterizedTest
    @MethodSource
    void recordsOfAMillionValuesTakeTurns(String value) {
        assertThat(atOnce(2, RECORDS, record("[" + times(4_170_000 / (value.length() + 1), value) + "]")))
                .allSatisfy(stored -> stored.expect(201));
    }

    @Test
    void aBatchOfSlowButValidRecordsIsStoppedAsAWhole() {
        // Each level doubles the work, which takes some tenths of a second for one record.
        String levels = IntStream.range(0, 20)
                .mapToObj(i -> "'d" + i + "':{'allOf':[" + times(2, "{'$ref':'#/$defs/d" + (i + 1) + "'}") + "]}")
                .collect(joining(","));
        String definition = "{'$ref':'#/$defs/d0','$defs':{" + levels + ",'d20':{'type':'object'}}}";
        ada.post(SCHEMAS, json("{'name':'" + ada.name() + "','definition':" + definition + "}"))
                .expect(201);

        Response stopped = ada.post(BATCH, json(batch(150, "{'title':'t','schema':'" + ada.name() + "'}")));

        assertThat(stopped.expectProblem(422, "too_costly").string("/detail")).contains("Validation was stopped");
    }

    @Test
    void anAddressHasRoomForTheLongestWhere() {
        ada.request("GET", "/v1/fields")
                .query("where", "title == '" + "é".repeat(4000) + "'")
                .send()
                .expect(200);
        ada.request("GET", "/v1/fields").query("where", "é".repeat(5000)).send().expectProblem(413, "too_large");
    }

    @Test
    void aSlowSearchIsStopped() {
        ada.post(RECORDS, json(record("[" + numbered(2000, "%d") + "]"))).expect(201);
        String cubic = "md.a[*] + md.a[*] + md.a[*] < 0";

        ada.post(SEARCH, Map.of("where", cubic)).expectProblem(422, "too_costly");
    }

    /** Every other one is chunked, and so does not say how long it is. */
    private List<Response> atOnce(int requests, String path, String body) {
        byte[] bytes = json(body).getBytes(UTF_8);
        return Race.of(
                requests,
                i -> ada.post(
                        path,
                        i % 2 == 0 ? bytes : BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(bytes))));
    }

    private static List<Long> processes() {
        return Stream.of("auth", "schema", "data")
                .map(name -> CAIRN.service(name + "-service").pid())
                .toList();
    }

    private static Arguments past(String name, String path, String cause, Supplier<String> body) {
        return arguments(name, path, cause, body);
    }

    private static String record(String value) {
        return "{'title':'t','metadata':{'a':" + value + "}}";
    }

    private static String batch(int count, String record) {
        return "{'records':[" + times(count, record) + "]}";
    }

    private static String schema(String definition) {
        return "{'name':'large','definition':" + definition + "}";
    }

    private static String text(int length) {
        return "'" + "x".repeat(length) + "'";
    }

    private static String times(int count, String item) {
        return String.join(",", Collections.nCopies(count, item));
    }

    private static String numbered(int count, String item) {
        return IntStream.range(0, count)
                .mapToObj(i -> item.replace("%d", Integer.toString(i)))
                .collect(joining(","));
    }

    private static String json(String text) {
        return text.replace('\'', '"');
    }
}
