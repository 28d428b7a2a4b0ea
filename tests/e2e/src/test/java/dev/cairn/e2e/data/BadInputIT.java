package dev.cairn.e2e.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.User;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BadInputIT {
    private static final User ADA = Cairn.shared().newUser();

    static Stream<Arguments> records() {
        return Stream.of(
                arguments("cut off", "{\"title\": \"t\", ", 400, "ends before"),
                arguments("empty", "", 400, "found nothing"),
                arguments("no title", "{}", 400, "/title"),
                arguments("unknown field", "{\"title\":\"t\",\"meta\":{}}", 400, "unknown field 'meta'"),
                arguments(
                        "duplicate key",
                        withMetadata("{\"a\":{\"b\":1,\"b\":2}}"),
                        400,
                        "/metadata/a/b: duplicate key"),
                arguments("NaN", withMetadata("{\"t\":NaN}"), 400, "/metadata/t: NaN"),
                arguments("not an object", withMetadata("[1]"), 400, "must be a JSON object"),
                arguments("65 levels", withMetadata(nested(65)), 413, "64 levels"),
                arguments("100,000 levels", withMetadata(nested(100_000)), 413, "nested too deeply"),
                arguments("just past 4 MiB", withMetadata(ofBytes((4 << 20) + 1)), 413, "larger than"),
                arguments("40 MiB", withMetadata(ofBytes(40 << 20)), 413, "larger than"),
                arguments("long title", "{\"title\":\"" + "x".repeat(501) + "\"}", 413, "500 characters"),
                arguments("reserved alias", "{\"title\":\"t\",\"alias\":\"batch\"}", 400, "reserved"),
                arguments(
                        "unknown link type",
                        "{\"title\":\"t\",\"links\":[{\"type\":\"x\",\"target\":\"y\"}]}",
                        400,
                        "no link type"),
                arguments("unknown schema", "{\"title\":\"t\",\"schema\":\"nowhere:0\"}", 404, "nowhere"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("records")
    void aBadRecordIsRefusedWithItsCause(String name, String body, int status, String cause) {
        assertThat(ADA.post("/v1/records", body).expect(status).string("/detail"))
                .as(name)
                .contains(cause);
    }

    @Test
    void metadataAtTheLimitsIsStored() {
        User user = Cairn.shared().newUser();
        for (String metadata : List.of(nested(64), ofBytes(4 << 20))) {
            String path =
                    user.post("/v1/records", withMetadata(metadata)).expect(201).header("Location");
            assertThat(user.get(path).text().contains(metadata)).isTrue();
        }
    }

    @Test
    void aMillionNumbersCanBePatchedAndTheirHistoryRead() {
        User user = Cairn.shared().newUser();
        String path = user.post("/v1/records", withMetadata("{\"y\":[" + "0.1,".repeat(1_000_000) + "0]}"))
                .expect(201)
                .header("Location");

        user.patch(path, Map.of("metadata", Map.of("unit", "K"))).expect(200);

        assertThat(user.get(path + "/history").at("/items/0/changes")).hasToString("[\"/metadata/unit\"]");
    }

    @Test
    void aBodyOfUnstatedLengthIsCutOffAtTheLimit() {
        byte[] body = withMetadata(ofBytes(8 << 20)).getBytes(UTF_8);

        ADA.request("POST", "/v1/records")
                .json(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))
                .send()
                .expectProblem(413, "too_large");
    }

    @Test
    void aBatchOfMillionsOfItemsIsRefused() {
        ADA.post("/v1/records/batch", "{\"records\":[" + "{},".repeat(5_000_000) + "{}]}")
                .expectProblem(413, "too_large");
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /v1/nothing, 404, not_found",
        "GET, /v1/records/%00, 404, not_found",
        "PUT, /v1/search, 405, method_not_allowed",
        "GET, /v1/records/x?revision=first, 400, malformed",
        "DELETE, /v1/records/x?purge=yes, 400, malformed",
        "GET, /v1/collections?limit=1001, 400, malformed",
        "GET, /v1/collections?cursor=nonsense, 400, malformed",
        "GET, /v1/records/x/lineage?direction=sideways, 400, malformed"
    })
    void aBadAddressGetsAProblem(String method, String path, int status, String code) {
        ADA.request(method, path).send().expectProblem(status, code);
    }

    @Test
    void aFormIsToldToSendJson() {
        ADA.request("POST", "/v1/records")
                .form(Map.of("title", "t"))
                .send()
                .expectProblem(415, "unsupported_media_type");
    }

    @Test
    void aSyntaxErrorInWhereGivesItsPosition() {
        assertThat(ADA.post("/v1/search", Map.of("where", "md.a > and"))
                        .expect(400)
                        .string("/detail"))
                .startsWith("At position 8: expected a value");
    }

    private static String withMetadata(String metadata) {
        return "{\"title\":\"t\",\"metadata\":" + metadata + "}";
    }

    private static String nested(int levels) {
        return "{\"a\":".repeat(levels) + "1" + "}".repeat(levels);
    }

    private static String ofBytes(int size) {
        return "{\"a\":\"" + "x".repeat(size - 8) + "\"}";
    }
}
