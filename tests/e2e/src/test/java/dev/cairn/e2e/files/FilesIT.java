package dev.cairn.e2e.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Request;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.User;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilesIT {
    private static final User ADA = Cairn.shared().newUser();

    private final String id = Samples.newRecord(ADA);
    private final String record = "/v1/records/" + id;
    private final String files = record + "/files";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "application/x-www-form-urlencoded",
                "application/json",
                "multipart/form-data; boundary=x",
                "text/html"
            })
    void bytesComeBackAsAnAttachmentWhateverTheirType(String type) {
        byte[] bytes = Samples.bytes(300_000);

        Response put = ADA.request("PUT", files + "/raw/page.html")
                .body(type, bytes)
                .send()
                .expect(201);
        Response got = ADA.request("GET", put.header("Location"))
                .header("Accept", "text/html")
                .send()
                .expect(200);

        assertThat(put.string("/sha256")).isEqualTo(Samples.sha256(bytes));
        assertThat(got.bytes()).isEqualTo(bytes);
        assertThat(got.header("Content-Length")).isEqualTo("300000");
        assertThat(got.header("Content-Type")).isEqualTo("application/octet-stream");
        assertThat(got.header("Content-Disposition")).startsWith("attachment; filename=\"page.html\"");
        assertThat(got.header("Content-Security-Policy")).contains("sandbox");
        assertThat(ADA.get(record).at("/size").asLong()).isEqualTo(300_000);
    }

    @Test
    void aFileIsReplacedAndRemoved() {
        put("a.txt", "first").expect(201);
        put("a.txt", "").expect(200);
        assertThat(ADA.get(files + "/a.txt").expect(200).bytes()).isEmpty();

        ADA.delete(files + "/a.txt").expect(204);

        ADA.get(files + "/a.txt").expectProblem(404, "not_found");
        assertThat(ADA.get(record + "/history").each("/items", "action"))
                .containsExactly("file_removed", "file_replaced", "file_added", "created");
    }

    @ParameterizedTest
    @CsvSource({
        "a;b=1.txt, a;b=1.txt",
        "a+b%20c, a+b c",
        "100%25, 100%",
        "raw%2Fx, raw/x",
        "%C3%A5%22%E6%97%A5, å\"日",
        "files/history, files/history"
    })
    void aNameIsKeptAsItIs(String inUrl, String path) {
        String location = put(inUrl, "x").expect(201).header("Location");

        assertThat(ADA.get(files).each("/items", "path")).containsExactly(path);
        assertThat(ADA.get(location).expect(200).text()).isEqualTo("x");
    }

    @ParameterizedTest
    @ValueSource(strings = {"..%2F..%2Fx", "a/../b", "a/%2E%2E/b", "a//b", "%2Fetc", "a%5Cb", "a%00", "%FF"})
    void aPathThatIsNotPlainIsRefused(String inUrl) {
        put(inUrl, "x").expectProblem(400, "malformed");
        assertThat(ADA.get(files).at("/items")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "bytes=2-4, 206, 234, bytes 2-4/10",
        "bytes=7-, 206, 789, bytes 7-9/10",
        "bytes=-2, 206, 89, bytes 8-9/10",
        "bytes=8-99, 206, 89, bytes 8-9/10",
        "'bytes=0-1,4-5', 200, 0123456789,",
        "bytes=5-2, 200, 0123456789,"
    })
    void aRangeIsServed(String range, int status, String text, String contentRange) {
        put("digits", "0123456789");

        Response got = ADA.request("GET", files + "/digits")
                .header("Range", range)
                .send()
                .expect(status);

        assertThat(got.text()).isEqualTo(text);
        assertThat(got.header("Content-Range")).isEqualTo(contentRange);
    }

    @Test
    void conditionsGoByTheChecksum() {
        put("digits", "0123456789");
        String url = files + "/digits";
        Response head = ADA.request("HEAD", url).send().expect(200);

        assertThat(head.header("Content-Length")).isEqualTo("10");
        ADA.request("GET", url)
                .header("If-None-Match", head.header("ETag"))
                .send()
                .expect(304);
        ADA.request("GET", url)
                .header("Range", "bytes=1-")
                .header("If-Range", "\"old\"")
                .send()
                .expect(200);
        ADA.request("GET", url).header("Range", "bytes=10-").send().expectProblem(416, "malformed");
        ADA.request("PUT", url)
                .header("If-None-Match", "*")
                .body("text/plain", "x")
                .send()
                .expectProblem(412, "stale");
        ADA.request("DELETE", url).header("If-Match", "\"old\"").send().expectProblem(412, "stale");
        ADA.request("DELETE", url)
                .header("If-Match", head.header("ETag"))
                .send()
                .expect(204);
    }

    @Test
    void aStatedDigestIsVerified() {
        put("a", "right");
        String digest = ADA.get(files + "/a").header("Repr-Digest");

        ADA.request("PUT", files + "/b")
                .header("Content-Digest", digest)
                .body("text/plain", "right")
                .send()
                .expect(201);
        ADA.request("PUT", files + "/a")
                .header("Repr-Digest", digest)
                .body("text/plain", "wrong")
                .send()
                .expectProblem(400, "malformed");

        assertThat(ADA.get(files + "/a").text()).isEqualTo("right");
    }

    @Test
    void anExternalFileIsListedAndNeverServed() {
        ADA.post(files, Map.of("path", "tape/run.tar", "uri", "globus://archive/run.tar", "size", 5))
                .expect(201);

        assertThat(ADA.get(files).each("/items", "uri")).containsExactly("globus://archive/run.tar");
        assertThat(ADA.get(files + "/tape/run.tar")
                        .expectProblem(409, "conflict")
                        .string("/detail"))
                .contains("globus://archive/run.tar");
    }

    @Test
    void aLinkNeedsNoTokenAndEndsWithItsUsersRights() {
        User bob = Cairn.shared().newUser();
        String grant = record + "/grants/user:" + bob.name();
        put("a", "shared");
        ADA.put(grant, Map.of("role", "reader"));

        String url = bob.post(record + "/file-links", Map.of("path", "a"))
                .expect(200)
                .string("/url");

        assertThat(new Request("GET", url).send().expect(200).text()).isEqualTo("shared");
        new Request("GET", url.replace("token=e", "token=f")).send().expectProblem(404, "not_found");
        ADA.delete(grant).expect(204);
        new Request("GET", url).send().expectProblem(404, "not_found");
        await().until(() -> Cairn.shared().service("data-service").log().contains("/v1/downloads 404"));
        assertThat(Cairn.shared().service("data-service").log()).doesNotContain(url.substring(url.lastIndexOf('.')));
    }

    @Test
    void aQuotaRefusesALargeBodyWithAClearAnswer() {
        User bob = Cairn.shared().newUser();
        String url = "/v1/records/" + Samples.newRecord(bob) + "/files/big";
        bob.put("/v1/quotas/" + bob.name(), Map.of()).expectProblem(403, "forbidden");
        Cairn.shared()
                .admin()
                .put("/v1/quotas/" + bob.name(), Map.of("limit", 1000))
                .expect(200);

        Response refused = bob.request("PUT", url)
                .body("text/plain", Samples.bytes(20 << 20))
                .send();

        assertThat(refused.expectProblem(413, "too_large").string("/detail")).contains("quota");
        assertThat(bob.get("/v1/quotas/" + bob.name()).at("/reserved").asLong()).isZero();
    }

    private Response put(String path, String text) {
        return ADA.request("PUT", files + "/" + path).body("text/plain", text).send();
    }
}
