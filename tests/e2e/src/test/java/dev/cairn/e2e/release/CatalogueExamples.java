package dev.cairn.e2e.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.User;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Makes every kind of entity of the schema and data services, and notes the questions that read each back. */
final class CatalogueExamples {
    private static final String SAMPLE = "/v1/records/p:optics:sample";
    private static final String SCAN = "/v1/records/p:optics:scan";
    private static final String FIT = "/v1/records/p:optics:fit";
    private static final String RUNS = "/v1/collections/p:optics:runs";

    private final Cairn cairn;
    private final List<Question> questions;
    private final User owner;
    private final User guest;

    CatalogueExamples(Cairn cairn, List<Question> questions) {
        this.cairn = cairn;
        this.questions = questions;
        owner = user("owner");
        guest = user("guest");
    }

    void make() {
        schemas();
        project();
        records();
        files();
        sharing();
        tasks();
        searches();
        corrections();
        unfinishedWork();
    }

    private void schemas() {
        once("/v1/schemas", "{'name':'lens','public':true,'definition':{'$defs':{'Mm':{'type':'number'}}}}");
        create("/v1/schemas", """
                {'name':'scan','description':'A diffraction scan','dialect':'http://json-schema.org/draft-07/schema#',
                 'definition':{'properties':{'focus':{'$ref':'lens:0#/$defs/Mm'},'kelvin':{'$ref':'units.json'}}},
                 'resources':{'units.json':{'minimum':0}}}""");
        create("/v1/schemas/scan/versions", "{'definition':{'required':['kelvin']}}");
        create("/v1/schemas", "{'name':'written-in-yaml','definition':'type: object'}");
        create("/v1/schemas", "{'name':'outside','engine':'outside','definition':'classes: {}'}");
        Question.of(owner, "POST", "/v1/schemas")
                .json("{'name':'unfinished','engine':'outside','definition':'classes: {}'}")
                .expecting(503)
                .put(cairn);
        read(
                "/v1/schemas?owner=owner&sort=name",
                "/v1/schemas?text=diffraction",
                "/v1/schemas/scan/versions",
                "/v1/schemas/scan:0?resolve=true");
        questions.add(
                Question.of(owner, "POST", "/v1/schemas/scan:0/validate").json("{'metadata':{'kelvin':1,'focus':2}}"));
        questions.add(Question.of(owner, "GET", "/v1/schemas/unfinished").expectingOnly(404));
    }

    private void project() {
        create("/v1/projects", "{'name':'optics','title':'Optics','description':'Lenses and mirrors'}");
        create(
                "/v1/link-types",
                "{'project':'optics','name':'measures','inverse':'measuredBy','cardinality':'one-to-one','fromSchema':'scan'}");
        create(
                "/v1/collections",
                "{'title':'Runs','alias':'runs','tags':['raw'],'parent':'p:optics:root','requiredSchema':'scan:0'}");
        create(
                "/v1/collections",
                "{'title':'Results','alias':'results','parent':'p:optics:root','topic':'physics.optics'}");
        read(RUNS + "/items", "/v1/collections/p:optics:root/items");
    }

    private void records() {
        create("/v1/records", """
                {'title':'Sample β','alias':'sample','collection':'p:optics:root','description':'Barium titanate',
                 'metadata':{'z':1e2,'a':0.10,'large':12345678901234567890,'eo:cloud.cover':null,'$ odd':'a\\u0000é😀',
                             'peaks':[{'label':'Ka','height':0.7},{'label':'Kb','height':0.2}]}}""");
        once("/v1/records", """
                {'title':'Scan','alias':'scan','collection':'p:optics:runs','tags':['xrd'],'metadata':{'kelvin':300},
                 'links':[{'type':'measures','target':'p:optics:sample'}]}""");
        create("/v1/records", """
                {'title':'Fit','alias':'fit','collection':'p:optics:results','schema':'scan:1','enforce':false,
                 'links':[{'type':'derivedFrom','target':'p:optics:scan'}]}""");
        owner.patch(SCAN, Map.of("metadata", Map.of("kelvin", 450))).expect(200);
        owner.request("PUT", "/v1/collections/p:optics:root/items/p:optics:fit")
                .send()
                .expect(200);

        // Purging the only record of a schema releases the claim on it.
        String purged = owner.post("/v1/records", Map.of("title", "Mistake", "schema", "written-in-yaml"))
                .expect(201)
                .header("Location");
        owner.delete(purged + "?purge=true").expect(204);
        questions.add(Question.of(owner, "GET", purged).expectingOnly(404));
        read(
                SCAN + "?revision=1",
                SCAN + "/history",
                SCAN + "/diff?from=1&to=2",
                SCAN + "/schema",
                SCAN + "/backlinks",
                FIT + "/lineage");
        questions.add(Question.of(owner, "POST", SCAN + "/links")
                .json("{'type':'measures','target':'p:optics:fit'}")
                .expectingOnly(409));
    }

    private void files() {
        owner.put(SCAN + "/files/raw/counts.csv", "angle,counts\n10,1\n").expect(201);
        owner.put(SCAN + "/files/raw/counts.csv", "angle,counts\n10,412\n20,97\n")
                .expect(200);
        owner.post(SCAN + "/files", Map.of("path", "frames.tar", "uri", "s3://archive/frames.tar", "size", 4_000_000))
                .expect(201);
        cairn.admin().put("/v1/quotas/p:optics", Map.of("limit", 1_000_000)).expect(200);
        read(SCAN + "/files", SCAN + "/files/raw/counts.csv", "/v1/quotas/p:optics");
    }

    private void sharing() {
        String group = create("/v1/groups", "{'title':'Reviewers','project':'optics','members':['user:guest']}");
        owner.put(RUNS + "/grants/group:" + group.replace("/v1/groups/", ""), Map.of("role", "reader"))
                .expect(200);
        owner.put("/v1/projects/optics/members/user:admin", Map.of("role", "editor"))
                .expect(200);
        owner.put(FIT + "/grants/authenticated", Map.of("role", "reader")).expect(200);
        owner.request("PUT", SAMPLE + "/lock").send().expect(204);
        String note = create(SCAN + "/notes", "{'kind':'warning','text':'The detector drifted.'}");
        guest.post(note + "/comments", Map.of("text", "By how much?")).expect(201);
        create(RUNS + "/notes", "{'kind':'info','text':'Calibrated in spring.'}");
        read(RUNS + "/grants", SCAN + "/access?user=guest");
        questions.add(Question.of(guest, "GET", SCAN + "/files/raw/counts.csv"));
        questions.add(Question.of(guest, "GET", SAMPLE).expectingOnly(404));
        questions.add(Question.of(guest, "POST", "/v1/search").json("{'sort':['title'],'count':true}"));
        questions.add(Question.of(cairn.anonymous(), "GET", FIT));
        questions.add(Question.of(cairn.anonymous(), "GET", SCAN).expectingOnly(401));
        questions.add(Question.of(cairn.anonymous(), "GET", "/v1/topics/physics.optics"));
        questions.add(
                Question.of(owner, "PATCH", SAMPLE).json("{'title':'Locked'}").expectingOnly(409));
    }

    private void tasks() {
        finish(owner.post("/v1/records/impact", Map.of("schema", "scan:0", "definition", false)));
        finish(owner.post("/v1/files/verify", Map.of("record", "p:optics:scan")));
    }

    private void searches() {
        read(create("/v1/queries", "{'title':'Hot','query':{'where':'md.kelvin > 400'},'sharedWith':['user:guest']}")
                + "/results");
        Stream.of(
                        "'facets':['tags','md.kelvin']",
                        "'text':'titanate'",
                        "'where':'md.z == 100 and any(md.peaks, @.height > 0.5)'",
                        "'where':'valid == false'",
                        "'where':'derivedFrom(\\'p:optics:scan\\')'",
                        "'collection':'p:optics:root','schema':'scan','tags':['xrd']")
                .forEach(asked -> questions.add(Question.of(owner, "POST", "/v1/search")
                        .json("{'sort':['title'],'count':true," + asked + "}")));
    }

    /** The edit is refused for the locked sample, and changes the scan. */
    private void corrections() {
        Question.of(owner, "POST", "/v1/imports")
                .json("{'key':'well','records':[{'title':'A1','metadata':{'well':'A1'}}]}")
                .expecting(200)
                .put(cairn);
        Response edit = owner.post(
                "/v1/edits", Map.of("where", "title in ['Sample β', 'Scan']", "addTags", List.of("checked")));
        finish(edit);
        read(edit.header("Location") + "/refusals");
        questions.add(
                Question.of(owner, "POST", edit.header("Location") + "/undo").expectingOnly(202));
    }

    /** These questions change things, and so come last. */
    private void unfinishedWork() {
        String trashed =
                owner.post("/v1/records", Map.of("title", "Draft")).expect(201).header("Location");
        owner.delete(trashed).expect(204);
        read("/v1/trash", "/v1/uploads");
        questions.add(Question.of(owner, "POST", trashed + "/restore").expectingOnly(200));
        questions.add(Question.of(owner, "GET", trashed + "?revision=1"));

        String upload = tus("POST", "/v1/uploads")
                .header("Upload-Length", "12")
                .header("Upload-Metadata", "record " + base64("p:optics:fit") + ",filename " + base64("log.txt"))
                .expecting(201)
                .put(cairn)
                .header("Location");
        chunk(upload, 0, "first ").put(cairn);
        questions.add(chunk(upload, 6, "second"));
        read(FIT + "/files/log.txt");
        questions.add(Question.of(owner, "POST", "/v1/records")
                .json("{'title':'New','schema':'written-in-yaml'}")
                .expectingOnly(201));
    }

    private Question chunk(String upload, int offset, String bytes) {
        return tus("PATCH", upload)
                .header("Upload-Offset", Integer.toString(offset))
                .sending("application/offset+octet-stream", bytes)
                .expectingOnly(204);
    }

    private Question tus(String method, String path) {
        return Question.of(owner, method, path).header("Tus-Resumable", "1.0.0");
    }

    private void finish(Response started) {
        String task = started.expect(202).header("Location");
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(
                        () -> assertThat(owner.get(task).string("/state")).isEqualTo("done"));
        read(task);
    }

    /** Under an idempotency key, which must give the first answer again. */
    private void once(String path, String body) {
        Question creation = Question.of(owner, "POST", path)
                .json(body)
                .header("Idempotency-Key", "first")
                .expecting(201);
        read(creation.put(cairn).header("Location"));
        questions.add(creation);
    }

    private String create(String path, String body) {
        String location = Question.of(owner, "POST", path)
                .json(body)
                .expecting(201)
                .put(cairn)
                .header("Location");
        read(location);
        return location;
    }

    private void read(String... paths) {
        Stream.of(paths).forEach(path -> questions.add(Question.of(owner, "GET", path)));
    }

    private User user(String name) {
        cairn.admin().post("/v1/auth/users", Map.of("name", name)).expect(201);
        Response key = cairn.admin().post("/v1/auth/keys", Map.of("name", "example", "user", name));
        return new User(cairn, name, key.expect(201).string("/key"));
    }

    private static String base64(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }
}
