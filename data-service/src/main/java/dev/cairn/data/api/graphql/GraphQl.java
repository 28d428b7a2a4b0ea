package dev.cairn.data.api.graphql;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.records.RecordLinks;
import dev.cairn.data.records.Records;
import dev.cairn.data.records.index.RecordIndex;
import dev.cairn.data.records.schemas.SchemaService;
import dev.cairn.data.search.Search;
import dev.cairn.data.search.Statistics;
import dev.cairn.data.sharing.trash.Trash;
import dev.cairn.json.Json;
import dev.cairn.platform.Hashes;
import dev.cairn.platform.Limits;
import dev.cairn.platform.identity.Caller;
import graphql.ExecutionInput;
import graphql.GraphQL;
import graphql.schema.DataFetcher;
import graphql.schema.GraphQLSchema;
import graphql.schema.idl.FieldWiringEnvironment;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.WiringFactory;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs GraphQL requests. An API is built when it is first asked for, so none costs anything at start-up. */
@Singleton
public final class GraphQl {
    private static final String PLAIN = "";

    private final Cache<String, GraphQLSchema> byContent =
            Caffeine.newBuilder().maximumSize(32).build();
    private final Queries queries;
    private final Summaries summaries;
    private final Mutations mutations;
    private final SchemaService schemas;
    private final Limits limits;

    public GraphQl(
            Catalogue catalogue,
            Records records,
            RecordLinks links,
            Trash trash,
            Search search,
            Statistics statistics,
            RecordIndex index,
            SchemaService schemas,
            Limits limits) {
        this.queries = new Queries(catalogue, search, index, new Filters(limits.whereDepth()));
        this.summaries = new Summaries(statistics);
        this.mutations = new Mutations(catalogue, records, links, trash);
        this.schemas = schemas;
        this.limits = limits;
    }

    public GraphQlReply run(Caller caller, GraphQlRequest request) {
        return execute(byContent.get(PLAIN, unused -> build(Api.PLAIN)), caller, request);
    }

    /** The schema is read anew with each caller's rights; only what is made from it is shared. */
    public GraphQlReply runTyped(Caller caller, String schema, GraphQlRequest request) {
        JsonNode described = schemas.describeIfVisible(caller, schema).tree();
        return execute(byContent.get(fingerprint(described), unused -> build(Api.typedBy(described))), caller, request);
    }

    private GraphQlReply execute(GraphQLSchema schema, Caller caller, GraphQlRequest request) {
        Budget budget = new Budget(limits);
        ExecutionInput input = ExecutionInput.newExecutionInput(request.query())
                .operationName(request.operationName())
                .variables(request.plainVariables())
                .graphQLContext(Map.of(
                        Caller.class, caller, Budget.class, budget, Literals.class, new Literals(request.query())))
                .locale(Locale.ENGLISH)
                .build();
        try {
            var result =
                    GraphQL.newGraphQL(schema).instrumentation(budget).build().execute(input);
            return budget.overrun().map(GraphQlReply::of).orElseGet(() -> GraphQlReply.of(result));
        } catch (RuntimeException failure) {
            Throwable cause =
                    failure instanceof CompletionException ? requireNonNullElse(failure.getCause(), failure) : failure;
            return GraphQlReply.of(budget.overrun().orElseGet(() -> GraphQlReply.refusalOf(cause)));
        }
    }

    private GraphQLSchema build(Api api) {
        Map<String, DataFetcher<?>> fetchers = new HashMap<>();
        Wiring wiring = (name, fetch) -> fetchers.put(name, environment -> fetch.from(new Field(environment)));
        queries.wire(api, wiring);
        summaries.wire(wiring);
        mutations.wire(api, wiring);
        api.wireMetadata(wiring);
        RuntimeWiring.Builder runtime = RuntimeWiring.newRuntimeWiring().wiringFactory(new WiringFactory() {
            /** A field with no fetcher is read from the record component of its name. */
            @Override
            public @Nullable DataFetcher<?> getDefaultDataFetcher(FieldWiringEnvironment field) {
                return fetchers.get(field.getParentType().getName() + "."
                        + field.getFieldDefinition().getName());
            }
        });
        Scalars.ALL.forEach(runtime::scalar);
        return new SchemaGenerator()
                .makeExecutableSchema(new SchemaParser().parse(TypeDefinitions.of(api)), runtime.build());
    }

    /** The same for the same content, whatever happens to the description and the count of uses. */
    private static String fingerprint(JsonNode described) {
        return Hashes.sha256(Json.bytes(
                Stream.concat(Stream.of(described), described.path("resolved").valueStream())
                        .map(schema -> Stream.of("id", "engine", "definition", "resources")
                                .map(schema::get)
                                .toList())
                        .toList()));
    }
}
