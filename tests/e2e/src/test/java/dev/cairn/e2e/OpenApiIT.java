package dev.cairn.e2e;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import com.tngtech.archunit.core.domain.JavaAnnotation;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Folders;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.User;
import dev.cairn.json.Json;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenApiIT {
    private static final User NOBODY = Cairn.shared().anonymous();
    private static final JsonNode API =
            NOBODY.get("/q/openapi.json").expect(200).json();

    private static final JavaClasses SERVICES = new ClassFileImporter()
            .importPaths(Stream.of("auth", "schema", "data")
                    .map(name -> Folders.CHECKOUT.resolve(name + "-service/target/classes"))
                    .toList());

    private final User ada = Cairn.shared().newUser();

    @Test
    void itIsServedWithoutSignInAsJsonOrYaml() {
        assertThat(NOBODY.get("/q/openapi?format=json").json()).isEqualTo(API);
        assertThat(NOBODY.request("GET", "/q/openapi")
                        .header("Accept", "application/json")
                        .send()
                        .json())
                .isEqualTo(API);
        assertThat(NOBODY.get("/q/openapi").expect(200).text()).contains("openapi: \"3.1", "/v1/auth/me:");
        NOBODY.get("/q/metrics").expect(404);
    }

    @Test
    void thePageLoadsOnlyFromThisHost() {
        String page = NOBODY.get("/q/swagger-ui/").expect(200).text();

        assertThat(page).contains("/q/openapi.json", "validatorUrl: 'none'").doesNotContain("http://", "https://");
        NOBODY.get("/q/swagger-ui/swagger-ui-bundle.js").expect(200);
    }

    @Test
    void referencesResolveAndOperationsAreComplete() {
        assertThat(API.findValuesAsText("$ref"))
                .isNotEmpty()
                .allMatch(ref -> API.at(ref.substring(1)).isObject());
        assertThat(API.path("paths").findValuesAsText("operationId")).doesNotHaveDuplicates();
        API.path("paths")
                .forEachEntry((path, item) -> item.forEachEntry((verb, operation) -> {
                    List<String> variables = Pattern.compile("\\{(\\w+)}")
                            .matcher(path)
                            .results()
                            .map(found -> found.group(1))
                            .toList();
                    assertThat(parameters(operation, "path")).as(path).isEqualTo(variables);
                    assertThat(operation.path("summary").asText()).as(path).isNotBlank();
                    assertThat(operation.path("responses").properties())
                            .as(path)
                            .hasSizeGreaterThan(2);
                    assertThat(operation.has("requestBody") && !verb.matches("post|put|patch"))
                            .as("%s %s has a body", verb, path)
                            .isFalse();
                }));
    }

    @Test
    void everyRouteIsListed() {
        List<String> routes = SERVICES.stream()
                .filter(type -> type.isAnnotatedWith("jakarta.ws.rs.Path"))
                .flatMap(type -> type.getAllMethods().stream().flatMap(method -> routes(type, method)))
                .toList();

        assertThat(API.path("paths")
                        .propertyStream()
                        .flatMap(path ->
                                path.getValue().propertyStream().map(verb -> verb.getKey() + " " + path.getKey())))
                .contains("get /v1/auth/me", "post /v1/schemas", "post /v1/search")
                .containsExactlyInAnyOrderElementsOf(routes);
    }

    @ParameterizedTest
    @CsvSource({"TakesIfMatch, Precondition", "TakesIdempotencyKey, Idempotency"})
    void aRouteDeclaresAHeaderIfAndOnlyIfItReadsIt(String annotation, String readAs) {
        List<JavaMethod> methods =
                SERVICES.stream().flatMap(type -> type.getMethods().stream()).toList();
        List<JavaMethod> reading = methods.stream()
                .filter(method -> method.getMethodCallsFromSelf().stream()
                        .filter(call -> call.getTargetOwner().getSimpleName().equals("CurrentRequest"))
                        .anyMatch(call -> call.getTarget()
                                .getRawReturnType()
                                .getSimpleName()
                                .equals(readAs)))
                .toList();

        assertThat(methods)
                .filteredOn(method -> method.isAnnotatedWith("dev.cairn.platform.http.openapi." + annotation))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(reading);
    }

    @Test
    void headersStatusesAndSecurityAreAsDeclared() {
        assertThat(parameters(operation("post", "/v1/records"), "header")).containsExactly("Idempotency-Key");
        assertThat(parameters(operation("patch", "/v1/records/{ref}"), "header"))
                .containsExactly("If-Match");
        assertThat(parameters(operation("get", "/v1/schemas"), "query")).contains("name", "limit", "cursor");
        assertThat(operation("delete", "/v1/collections/{ref}")
                        .path("responses")
                        .fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("202", "204", "4XX", "5XX");
        assertThat(operation("post", "/v1/records").at("/responses/201/headers").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("ETag", "Location");
        assertThat(operation("post", "/v1/search").path("security")).hasToString("[{},{\"bearer\":[\"read\"]}]");
        assertThat(operation("post", "/v1/auth/users").path("security")).hasToString("[{\"bearer\":[\"admin\"]}]");
        assertThat(operation("post", "/v1/auth/validate").path("security")).isEmpty();
    }

    @Test
    void realRepliesSatisfyIt() {
        assertThat(API.at("/components/schemas").fieldNames())
                .toIterable()
                .contains("Problem", "RecordReply", "LinkPage");
        check("/v1/auth/me", ada.get("/v1/auth/me").expect(200));
        check("/v1/auth/keys", ada.post("/v1/auth/keys", Map.of("name", "k")).expect(201));
        check(
                "/v1/schemas",
                ada.post("/v1/schemas", Map.of("name", "api-" + ada.name(), "definition", true))
                        .expect(201));
        check(
                "/v1/collections",
                ada.post("/v1/collections", Map.of("title", "c")).expect(201));
        check(
                "/v1/records",
                ada.post("/v1/records", Map.of("title", "t", "alias", "t", "metadata", Map.of("x", 1)))
                        .expect(201));
        check(
                "/v1/records/batch",
                ada.post("/v1/records/batch", "{\"atomic\":false,\"records\":[{\"title\":\"u\"},{}]}")
                        .expect(200));
        check(
                "/v1/search",
                ada.post("/v1/search", Map.of("count", true, "facets", List.of("md.x")))
                        .expect(200));
        check("/v1/records/{ref}/history", ada.get("/v1/records/t/history").expect(200));
        check("/v1/records/{ref}/access", ada.get("/v1/records/t/access").expect(200));
        check(
                "/v1/collections/{ref}/items",
                ada.get("/v1/collections/root/items").expect(200));
        check("/v1/records/{ref}", ada.get("/v1/records/absent").expect(404));
    }

    @Test
    void aBatchIsAnArrayOfRecordsThatNeedATitle() {
        JsonNode body = operation("post", "/v1/records/batch").at("/requestBody/content/application~1json/schema");

        assertThat(faults(body, Json.parse("{\"records\":[{\"title\":\"t\",\"metadata\":{\"a\":[1]}}]}")))
                .isEmpty();
        assertThat(faults(body, Json.parse("{\"records\":[{}]}")))
                .singleElement()
                .asString()
                .contains("title");
    }

    private static void check(String path, Response reply) {
        JsonNode responses = operation(reply.raw().request().method().toLowerCase(Locale.ROOT), path)
                .path("responses");
        JsonNode described = reply.status() < 400
                ? responses.path(Integer.toString(reply.status()))
                : API.at(responses.at("/4XX/$ref").asText().substring(1));
        JsonNode schema = described
                .path("content")
                .path(reply.header("Content-Type").replaceFirst(";.*", ""))
                .path("schema");

        assertThat(schema.has("$ref")).as(reply::toString).isTrue();
        assertThat(faults(schema, reply.json())).as(reply::toString).isEmpty();
        assertThat(API.at(schema.path("$ref").asText().substring(1))
                        .path("properties")
                        .fieldNames())
                .toIterable()
                .containsAll(
                        reply.json().propertyStream().map(Map.Entry::getKey).toList());
        assertThat(described.path("headers").has("ETag")).as(reply::toString).isEqualTo(reply.header("ETag") != null);
    }

    private static List<String> faults(JsonNode schema, JsonNode value) {
        ObjectNode whole = schema.deepCopy();
        whole.set("components", API.path("components"));
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(whole)
                .validate(value)
                .stream()
                .map(Object::toString)
                .toList();
    }

    private static JsonNode operation(String verb, String path) {
        return API.required("paths").required(path).required(verb);
    }

    private static List<String> parameters(JsonNode operation, String place) {
        return operation
                .path("parameters")
                .valueStream()
                .filter(parameter -> parameter.path("in").asText().equals(place))
                .map(parameter -> parameter.path("name").asText())
                .toList();
    }

    private static Stream<String> routes(JavaClass resource, JavaMethod method) {
        boolean hidden = method.tryGetAnnotationOfType("org.eclipse.microprofile.openapi.annotations.Operation")
                .flatMap(operation -> operation.get("hidden"))
                .equals(Optional.of(true));
        String path = Stream.<Optional<? extends JavaAnnotation<?>>>of(
                        resource.tryGetAnnotationOfType("jakarta.ws.rs.Path"),
                        method.tryGetAnnotationOfType("jakarta.ws.rs.Path"))
                .flatMap(Optional::stream)
                .map(annotation -> annotation.get("value").orElseThrow().toString())
                .collect(joining("/"))
                .replaceAll(":[^}]*}", "}")
                .replaceAll("/+", "/");
        return Stream.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS")
                .filter(verb -> !hidden && method.isAnnotatedWith("jakarta.ws.rs." + verb))
                .map(verb -> verb.toLowerCase(Locale.ROOT) + " " + path);
    }
}
