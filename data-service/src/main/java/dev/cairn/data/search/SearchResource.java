package dev.cairn.data.search;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.index.FieldList;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.platform.requests.Paging;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Page;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@Tag(name = "Search")
public final class SearchResource {
    private final Search search;
    private final Completions completions;
    private final Statistics statistics;
    private final CurrentRequest request;

    SearchResource(Search search, Completions completions, Statistics statistics, CurrentRequest request) {
        this.search = search;
        this.completions = completions;
        this.statistics = statistics;
        this.request = request;
    }

    @POST
    @Path("/search")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.ANYONE)
    @Operation(summary = "Find records by any field, by text or by provenance")
    public SearchReply search(SearchRequest query) {
        return search.run(request.caller(), query);
    }

    @POST
    @Path("/stats")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.ANYONE)
    @Operation(summary = "Sum up a field over the matches of a search, with a histogram and by groups")
    public StatsReply stats(StatsRequest question) {
        return statistics.of(request.caller(), question);
    }

    @POST
    @Path("/stats/grid")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.ANYONE)
    @Operation(summary = "Count the matches of a search by two fields, for a density plot")
    public GridReply grid(GridRequest question) {
        return statistics.grid(request.caller(), question);
    }

    @GET
    @Path("/values")
    @Access(Rule.ANYONE)
    @Operation(summary = "List a field's commonest values, or those that start with a prefix")
    public Page<Facet> values(
            @RestQuery @Nullable String field,
            @RestQuery @Nullable String prefix,
            @RestQuery @Nullable String where,
            @RestQuery @Nullable String text,
            @RestQuery @Nullable String collection,
            @RestQuery @Nullable String schema,
            @RestQuery List<String> tag,
            @RestQuery @Nullable Integer limit) {
        if (field == null) {
            throw ErrorCode.MALFORMED.because("Name a field, as in ?field=md.method.");
        }
        return new Page<>(
                completions.values(
                        request.caller(),
                        SearchRequest.of(where, text, collection, schema, tag),
                        field,
                        requireNonNullElse(prefix, ""),
                        Paging.of(limit, null).limit()),
                null);
    }

    @GET
    @Path("/tags")
    @Access(Rule.ANYONE)
    @Operation(summary = "List the commonest tags, with their counts")
    public Page<Completions.TagCount> tags(@RestQuery @Nullable String prefix, @RestQuery @Nullable Integer limit) {
        return new Page<>(
                completions.tags(
                        request.caller(),
                        requireNonNullElse(prefix, ""),
                        Paging.of(limit, null).limit()),
                null);
    }

    @GET
    @Path("/fields")
    @Access(Rule.ANYONE)
    @Operation(summary = "List the metadata paths in use, with their types")
    public FieldList fields(
            @RestQuery @Nullable String where,
            @RestQuery @Nullable String text,
            @RestQuery @Nullable String collection,
            @RestQuery @Nullable String schema,
            @RestQuery List<String> tag) {
        return completions.fields(request.caller(), SearchRequest.of(where, text, collection, schema, tag));
    }
}
