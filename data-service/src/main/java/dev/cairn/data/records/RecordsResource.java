package dev.cairn.data.records;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.data.records.patches.Patch;
import dev.cairn.json.JsonText;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.platform.Limits;
import dev.cairn.platform.http.Created;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.LargeBody;
import dev.cairn.platform.http.PagingParameters;
import dev.cairn.platform.http.openapi.Answers;
import dev.cairn.platform.http.openapi.TakesIdempotencyKey;
import dev.cairn.platform.http.openapi.TakesIfMatch;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.store.query.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/v1/records")
@Tag(name = "Records")
public final class RecordsResource {
    /** The records stay one text until they have been counted. */
    public record BatchRequest(JsonText records, @Nullable Boolean atomic) {}

    /** What a {@link BatchRequest} to create holds, for the API description. */
    public record NewRecords(
            List<RecordFields> records, @Nullable Boolean atomic) {}

    /** What a {@link BatchRequest} to change holds, for the API description. */
    public record RecordChanges(
            List<RecordChange> records, @Nullable Boolean atomic) {}

    /** Its other fields are a merge patch. */
    public record RecordChange(String id, @Nullable Long revision) {}

    public record RevertRequest(long revision) {}

    private final Records records;
    private final Batches batches;
    private final History history;
    private final Limits limits;
    private final CurrentRequest request;

    RecordsResource(Records records, Batches batches, History history, Limits limits, CurrentRequest request) {
        this.records = records;
        this.batches = batches;
        this.history = history;
        this.limits = limits;
        this.request = request;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @Answers(201)
    @TakesIdempotencyKey
    @Operation(summary = "Create a record")
    public RestResponse<RecordReply> create(RecordFields record) {
        RecordReply created = records.create(request.caller(), record, request.idempotency(record));
        return Created.at("/v1/records/" + created.id(), created);
    }

    @GET
    @Path("/{ref}")
    @Access(Rule.ANYONE)
    @Operation(summary = "Read a record, or one of its earlier revisions")
    public RecordReply get(@RestPath String ref, @RestQuery @Nullable Long revision) {
        return records.get(request.caller(), ref, revision);
    }

    @PATCH
    @Path("/{ref}")
    @Consumes({Patch.MERGE_TYPE, Patch.OPERATIONS_TYPE, MediaType.APPLICATION_JSON})
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Change a record with a merge patch or a JSON Patch")
    public RecordReply update(@RestPath String ref, JsonText patch) {
        return records.update(request.caller(), ref, Patch.of(request.contentType(), patch), request.precondition());
    }

    @POST
    @Path("/batch")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @TakesIdempotencyKey
    @Operation(summary = "Create many records")
    @RequestBody(content = @Content(schema = @Schema(implementation = NewRecords.class)))
    public Batches.BatchReply createAll(@LargeBody BatchRequest batch) {
        return batches.create(request.caller(), itemsOf(batch), request.idempotency(batch));
    }

    @PATCH
    @Path("/batch")
    @Consumes({MediaType.APPLICATION_JSON, Patch.MERGE_TYPE})
    @Access(Rule.WRITE)
    @TakesIdempotencyKey
    @Operation(summary = "Change many records; each item is a merge patch with the record's id")
    @RequestBody(content = @Content(schema = @Schema(implementation = RecordChanges.class)))
    public Batches.BatchReply updateAll(@LargeBody BatchRequest batch) {
        return batches.update(request.caller(), itemsOf(batch), request.idempotency(batch));
    }

    @GET
    @Path("/{ref}/schema")
    @Access(Rule.ANYONE)
    @Operation(summary = "Read the schema of a record")
    public JsonText schema(@RestPath String ref, @RestQuery boolean resolve) {
        return records.schemaOf(request.caller(), ref, resolve);
    }

    @GET
    @Path("/{ref}/history")
    @Access(Rule.ANYONE)
    @Operation(summary = "List who changed what and when, newest first")
    public Page<History.Entry> history(@RestPath String ref, @BeanParam PagingParameters page) {
        return history.list(request.caller(), ref, page.paging());
    }

    @GET
    @Path("/{ref}/diff")
    @Access(Rule.ANYONE)
    @Operation(summary = "Compare two revisions; by default, the last two")
    public History.Difference diff(@RestPath String ref, @RestQuery @Nullable Long from, @RestQuery @Nullable Long to) {
        return history.compare(request.caller(), ref, from, to);
    }

    @POST
    @Path("/{ref}/revert")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Bring an earlier revision back, as a new one")
    public RecordReply revert(@RestPath String ref, RevertRequest revert) {
        return history.revert(request.caller(), ref, revert.revision(), request.precondition());
    }

    private Batches.Batch itemsOf(BatchRequest batch) {
        if (!batch.records().isArray()) {
            throw new MalformedJsonException("/records", "expected an array");
        }
        return new Batches.Batch(
                batch.records().elements(limits.batchRecords() + 1), requireNonNullElse(batch.atomic(), true));
    }
}
