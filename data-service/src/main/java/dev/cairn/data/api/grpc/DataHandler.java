package dev.cairn.data.api.grpc;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import dev.cairn.data.records.Batches;
import dev.cairn.data.records.RecordFields;
import dev.cairn.data.records.Records;
import dev.cairn.data.records.lineage.Lineage;
import dev.cairn.data.records.lineage.Lineages;
import dev.cairn.data.records.patches.OperationsPatch;
import dev.cairn.data.records.patches.Patch;
import dev.cairn.data.search.GridRequest;
import dev.cairn.data.search.Search;
import dev.cairn.data.search.Statistics;
import dev.cairn.data.search.StatsRequest;
import dev.cairn.data.sharing.trash.Trash;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.grpc.EnvelopeRouter;
import dev.cairn.platform.grpc.WireErrors;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Authenticator;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.Rule;
import dev.cairn.platform.identity.ServiceCredential;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.proto.data.v1.CallRequest;
import dev.cairn.proto.data.v1.CallResponse;
import dev.cairn.proto.data.v1.CreateRecordReply;
import dev.cairn.proto.data.v1.CreateRecordRequest;
import dev.cairn.proto.data.v1.CreateRecordsReply;
import dev.cairn.proto.data.v1.CreateRecordsRequest;
import dev.cairn.proto.data.v1.DataServiceGrpc;
import dev.cairn.proto.data.v1.DeleteRecordReply;
import dev.cairn.proto.data.v1.DeleteRecordRequest;
import dev.cairn.proto.data.v1.GetGridReply;
import dev.cairn.proto.data.v1.GetGridRequest;
import dev.cairn.proto.data.v1.GetLineageReply;
import dev.cairn.proto.data.v1.GetLineageRequest;
import dev.cairn.proto.data.v1.GetRecordReply;
import dev.cairn.proto.data.v1.GetRecordRequest;
import dev.cairn.proto.data.v1.GetStatsReply;
import dev.cairn.proto.data.v1.GetStatsRequest;
import dev.cairn.proto.data.v1.ItemResult;
import dev.cairn.proto.data.v1.SearchReply;
import dev.cairn.proto.data.v1.SearchRequest;
import dev.cairn.proto.data.v1.UpdateRecordReply;
import dev.cairn.proto.data.v1.UpdateRecordRequest;
import dev.cairn.proto.data.v1.UpdateRecordsReply;
import dev.cairn.proto.data.v1.UpdateRecordsRequest;
import io.grpc.stub.StreamObserver;
import io.quarkus.grpc.GrpcService;
import io.smallrye.common.annotation.Blocking;
import java.util.List;

@GrpcService
public class DataHandler extends DataServiceGrpc.DataServiceImplBase {
    private final Records records;
    private final Batches batches;
    private final Trash trash;
    private final Search search;
    private final Statistics statistics;
    private final Lineages lineages;
    private final EnvelopeRouter<CallResponse> router;

    DataHandler(
            Records records,
            Batches batches,
            Trash trash,
            Search search,
            Statistics statistics,
            Lineages lineages,
            Authenticator authenticator,
            ServiceCredential credential) {
        this.records = records;
        this.batches = batches;
        this.trash = trash;
        this.search = search;
        this.statistics = statistics;
        this.lineages = lineages;
        router = new EnvelopeRouter<>(CallResponse.getDefaultInstance(), authenticator, credential)
                .on(CreateRecordRequest.class, Rule.WRITE, this::create)
                .on(GetRecordRequest.class, Rule.READ, this::get)
                .on(UpdateRecordRequest.class, Rule.WRITE, this::update)
                .on(DeleteRecordRequest.class, Rule.WRITE, this::delete)
                .on(CreateRecordsRequest.class, Rule.WRITE, this::createAll)
                .on(UpdateRecordsRequest.class, Rule.WRITE, this::updateAll)
                .on(SearchRequest.class, Rule.READ, this::search)
                .on(GetStatsRequest.class, Rule.READ, this::stats)
                .on(GetGridRequest.class, Rule.READ, this::grid)
                .on(GetLineageRequest.class, Rule.READ, this::lineage);
    }

    @Override
    @Blocking
    public void call(CallRequest request, StreamObserver<CallResponse> replies) {
        router.serve(request, replies);
    }

    private CreateRecordReply create(Caller caller, CreateRecordRequest request) {
        RecordFields fields = read(request.getRecord(), RecordFields.class);
        Idempotency idempotency = Idempotency.of(caller, request.getIdempotencyKey(), "create_record", fields);
        return CreateRecordReply.newBuilder()
                .setRecord(write(records.create(caller, fields, idempotency)))
                .build();
    }

    private GetRecordReply get(Caller caller, GetRecordRequest request) {
        Long revision = request.hasRevision() ? request.getRevision() : null;
        return GetRecordReply.newBuilder()
                .setRecord(write(records.get(caller, request.getRef(), revision)))
                .build();
    }

    private UpdateRecordReply update(Caller caller, UpdateRecordRequest request) {
        Patch patch = request.hasJsonPatch()
                ? new OperationsPatch(read(request.getJsonPatch(), JsonText.class))
                : new Patch.Merge(read(request.getMergePatch(), JsonText.class));
        Precondition precondition =
                Precondition.atRevision(request.hasExpectedRevision() ? request.getExpectedRevision() : null);
        return UpdateRecordReply.newBuilder()
                .setRecord(write(records.update(caller, request.getRef(), patch, precondition)))
                .build();
    }

    private DeleteRecordReply delete(Caller caller, DeleteRecordRequest request) {
        Precondition precondition =
                Precondition.atRevision(request.hasExpectedRevision() ? request.getExpectedRevision() : null);
        trash.deleteRecord(caller, request.getRef(), request.getPurge(), precondition);
        return DeleteRecordReply.getDefaultInstance();
    }

    private CreateRecordsReply createAll(Caller caller, CreateRecordsRequest request) {
        Batches.Batch batch = batch(request.getRecordsList(), request.getAllowPartial());
        Idempotency idempotency = Idempotency.of(caller, request.getIdempotencyKey(), "create_records", batch);
        return CreateRecordsReply.newBuilder()
                .addAllResults(results(batches.create(caller, batch, idempotency)))
                .build();
    }

    private UpdateRecordsReply updateAll(Caller caller, UpdateRecordsRequest request) {
        Batches.Batch batch = batch(request.getPatchesList(), request.getAllowPartial());
        Idempotency idempotency = Idempotency.of(caller, request.getIdempotencyKey(), "update_records", batch);
        return UpdateRecordsReply.newBuilder()
                .addAllResults(results(batches.update(caller, batch, idempotency)))
                .build();
    }

    private SearchReply search(Caller caller, SearchRequest request) {
        var query = read(request.getQuery(), dev.cairn.data.search.SearchRequest.class);
        return SearchReply.newBuilder()
                .setResult(write(search.run(caller, query)))
                .build();
    }

    private GetStatsReply stats(Caller caller, GetStatsRequest request) {
        return GetStatsReply.newBuilder()
                .setResult(write(statistics.of(caller, read(request.getQuery(), StatsRequest.class))))
                .build();
    }

    private GetGridReply grid(Caller caller, GetGridRequest request) {
        return GetGridReply.newBuilder()
                .setResult(write(statistics.grid(caller, read(request.getQuery(), GridRequest.class))))
                .build();
    }

    private GetLineageReply lineage(Caller caller, GetLineageRequest request) {
        Lineages.Direction direction = switch (request.getDirection()) {
            case LINEAGE_DIRECTION_UP -> Lineages.Direction.UP;
            case LINEAGE_DIRECTION_DOWN -> Lineages.Direction.DOWN;
            case LINEAGE_DIRECTION_BOTH, LINEAGE_DIRECTION_UNSPECIFIED -> Lineages.Direction.BOTH;
            case UNRECOGNIZED -> throw ErrorCode.MALFORMED.because("This build knows no such direction.");
        };
        Integer depth = request.hasDepth() ? request.getDepth() : null;
        Lineage lineage =
                lineages.of(caller, new Lineages.Question(request.getRef(), direction, depth, request.getTypesList()));
        return GetLineageReply.newBuilder().setLineage(write(lineage)).build();
    }

    private static Batches.Batch batch(List<ByteString> items, boolean allowPartial) {
        return new Batches.Batch(
                items.stream().map(item -> read(item, JsonText.class)).toList(), !allowPartial);
    }

    private static List<ItemResult> results(Batches.BatchReply reply) {
        return reply.results().stream()
                .map(result -> result.error() == null
                        ? ItemResult.newBuilder()
                                .setId(requireNonNull(result.id()))
                                .build()
                        : ItemResult.newBuilder()
                                .setError(WireErrors.toWire(result.error().toRefusal()))
                                .build())
                .toList();
    }

    private static <T> T read(ByteString json, Class<T> type) {
        return Json.read(json.toByteArray(), type);
    }

    private static ByteString write(Object reply) {
        return UnsafeByteOperations.unsafeWrap(Json.bytes(reply));
    }
}
