package dev.cairn.e2e.data;

import static dev.cairn.e2e.data.DataEnvelope.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.TextFormat;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Request;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.User;
import dev.cairn.proto.data.v1.CallRequest;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * Walks every route and payload of the data service as a stranger, a viewer and an editor of one project. All of the
 * project's text holds a marker, which no answer to the stranger may show.
 */
class EveryRouteIT {
    private static final String MARKER = "classified";
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");
    private static final User OWNER = Cairn.shared().newUser();
    private static final User STRANGER = Cairn.shared().newUser();
    private static final User VIEWER = Cairn.shared().newUser();
    private static final User EDITOR = Cairn.shared().newUser();

    private static Map<String, String> names;

    @BeforeAll
    static void makeTheProject() {
        names = new HashMap<>(Map.of("project", OWNER.name(), "subject", "user:" + STRANGER.name(), "topic", "none"));
        names.put("space", "p:" + OWNER.name());
        make("schema", "/v1/schemas", "{'name':'{project}','definition':{'title':'classified'}}");
        make("root", "/v1/projects", "{'name':'{project}','title':'classified'}");
        make("type", "/v1/link-types", "{'project':'{project}','name':'on','inverse':'classified'}");
        make("group", "/v1/groups", "{'project':'{project}','title':'classified'}");
        make("collection", "/v1/collections", "{'title':'classified','parent':'p:{project}:root'}");
        String labels =
                "'title':'classified','tags':['classified'],'metadata':{'classified':'classified'},'collection':'{collection}'";
        make("source", "/v1/records", "{" + labels + "}");
        make("record", "/v1/records", "{" + labels + ",'alias':'run','schema':'{schema}'}");
        make("link", "/v1/records/{record}/links", "{'type':'on','target':'{source}'}");
        make("recordNote", "/v1/records/{record}/notes", "{'kind':'warning','text':'classified'}");
        make("collectionNote", "/v1/collections/{collection}/notes", "{'kind':'info','text':'classified'}");
        make("query", "/v1/queries", "{'title':'classified','query':{},'sharedWith':['user:" + VIEWER.name() + "']}");
        make("task", "/v1/records/impact", "{'schema':'{schema}','definition':false}");
        OWNER.put(fill("/v1/projects/{project}/members/user:" + VIEWER.name()), Map.of("role", "viewer"))
                .expect(200);
        OWNER.put(fill("/v1/projects/{project}/members/user:" + EDITOR.name()), Map.of("role", "editor"))
                .expect(200);
        OWNER.put(fill("/v1/records/{record}/files/data.txt"), "classified").expect(201);
    }

    @ParameterizedTest(name = "{0} {1}")
    @CsvFileSource(resources = "/routes.csv", delimiter = '|', quoteCharacter = '`')
    void eachRouteAnswersByRole(String method, String path, int stranger, int viewer, int editor, String body) {
        Function<User, Response> send = user -> {
            Request request = user.request(method, fill(path));
            return (body == null ? request : request.json(fill(body))).send();
        };

        assertThat(send.apply(STRANGER).expect(stranger).text()).doesNotContain(MARKER, "no such route");
        assertThat(send.apply(OWNER.cairn().anonymous()).text()).doesNotContain(MARKER);
        send.apply(VIEWER).expect(viewer);
        send.apply(EDITOR).expect(editor);
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/payloads.csv", delimiter = '|', quoteCharacter = '`')
    void eachPayloadAnswersByRole(String payload, String stranger, String viewer, String editor, String fields)
            throws TextFormat.ParseException {
        CallRequest.Builder request = DataEnvelope.at(1, 0);
        TextFormat.merge(payload + " { " + fill(requireNonNullElse(fields, "")).replace('~', '\'') + " }", request);

        assertThat(outcome(STRANGER, request)).startsWith(stranger).doesNotContain(MARKER);
        assertThat(outcome(VIEWER, request)).startsWith(viewer);
        assertThat(outcome(EDITOR, request)).startsWith(editor);
    }

    @Test
    void noRouteOrPayloadIsLeftOut() throws IOException {
        Stream<String> described = STRANGER.get("/q/openapi?format=json")
                .at("/paths")
                .propertyStream()
                .filter(path -> path.getKey().matches("/v1/(?!auth|schemas).*"))
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .filter(operation -> operation.getValue().has("responses"))
                        .map(operation -> shape(operation.getKey(), path.getKey())));

        assertThat(described)
                .isNotEmpty()
                .isSubsetOf(
                        rows("/routes.csv").map(row -> shape(row[0], row[1])).toList());
        assertThat(CallRequest.getDescriptor().getRealOneofs().get(0).getFields().stream()
                        .map(FieldDescriptor::getName))
                .isSubsetOf(rows("/payloads.csv").map(row -> row[0]).toList());
    }

    @Test
    void whatIsHiddenLooksLikeWhatIsAbsent() {
        String hidden =
                STRANGER.get(fill("/v1/records/p:{project}:run")).expect(404).string("/detail");

        assertThat(STRANGER.get(fill("/v1/records/p:{project}:nil")).string("/detail"))
                .isEqualTo(hidden.replace(":run", ":nil"));
        assertThat(STRANGER.post(
                                "/v1/search",
                                json("{'count':true,'where':'exists(md.classified)'}")
                                        .toStringUtf8())
                        .string("/count"))
                .isEqualTo("0");
    }

    private static String outcome(User user, CallRequest.Builder request) {
        try {
            return "OK " + DataEnvelope.call(user, request);
        } catch (StatusRuntimeException refused) {
            return refused.getMessage();
        }
    }

    private static String shape(String method, String path) {
        return method.toUpperCase(Locale.ROOT) + " "
                + path.replaceAll("\\?.*", "").replaceAll("\\{\\w+}|data.txt", "*");
    }

    private static Stream<String[]> rows(String resource) throws IOException {
        try (InputStream in = EveryRouteIT.class.getResourceAsStream(resource)) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split(" *\\| *", -1));
        }
    }

    private static void make(String name, String path, String body) {
        Response made = OWNER.post(fill(path), fill(body));
        assertThat(made.status()).as(made::toString).isIn(201, 202);
        names.put(name, made.json().path("id").asText());
    }

    private static String fill(String template) {
        return PLACEHOLDER
                .matcher(template)
                .replaceAll(name -> names.get(name.group(1)))
                .replace('\'', '"');
    }
}
