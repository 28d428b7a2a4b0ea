package dev.cairn.data.api.graphql;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.model.Edge;
import dev.cairn.data.model.Link;
import dev.cairn.data.records.RecordFields;
import dev.cairn.data.records.RecordLinks;
import dev.cairn.data.records.RecordReply;
import dev.cairn.data.records.Records;
import dev.cairn.data.records.links.NewLink;
import dev.cairn.data.records.patches.Patch;
import dev.cairn.data.sharing.trash.Trash;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.Rule;
import dev.cairn.platform.requests.Precondition;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The fields that write. */
final class Mutations {
    record Create(JsonNode record, @Nullable String idempotencyKey) {}

    record Update(String ref, JsonNode change, @Nullable Long revision) {}

    record Delete(String ref, boolean purge, @Nullable Long revision) {}

    record AddLink(
            String source,
            String type,
            String target,
            @Nullable Long revision,
            @Nullable String idempotencyKey) {}

    record ChangeLink(
            String source,
            String id,
            @Nullable String type,
            @Nullable String target,
            @Nullable Long revision) {}

    record RemoveLink(String source, String id, @Nullable Long revision) {}

    /** What is null is left out of the patch, and so stays. */
    record LinkPatch(@Nullable String type, @Nullable String target) {}

    private final Catalogue catalogue;
    private final Records records;
    private final RecordLinks links;
    private final Trash trash;

    Mutations(Catalogue catalogue, Records records, RecordLinks links, Trash trash) {
        this.catalogue = catalogue;
        this.records = records;
        this.links = links;
        this.trash = trash;
    }

    void wire(Api api, Wiring wiring) {
        wiring.on("Mutation.createRecord", writing(Create.class, (caller, asked) -> {
            RecordFields fields = Json.convert(api.newRecord(asked.record()), RecordFields.class);
            return shown(
                    caller,
                    records.create(
                            caller, fields, Idempotency.of(caller, asked.idempotencyKey(), "createRecord", fields)));
        }));
        wiring.on("Mutation.updateRecord", writing(Update.class, (caller, asked) -> {
            Patch patch = new Patch.Merge(JsonText.of(api.untyped(asked.change())));
            return shown(caller, records.update(caller, asked.ref(), patch, Precondition.atRevision(asked.revision())));
        }));
        wiring.on("Mutation.deleteRecord", writing(Delete.class, (caller, asked) -> {
            trash.deleteRecord(caller, asked.ref(), asked.purge(), Precondition.atRevision(asked.revision()));
            return true;
        }));
        wiring.on("Mutation.createLink", writing(AddLink.class, (caller, asked) -> {
            NewLink link = new NewLink(null, asked.type(), asked.target());
            Idempotency idempotency = Idempotency.of(caller, asked.idempotencyKey(), "createLink", asked);
            return shown(
                    caller,
                    asked.source(),
                    links.add(caller, asked.source(), link, Precondition.atRevision(asked.revision()), idempotency));
        }));
        wiring.on("Mutation.updateLink", writing(ChangeLink.class, (caller, asked) -> {
            Patch patch = new Patch.Merge(JsonText.of(new LinkPatch(asked.type(), asked.target())));
            return shown(
                    caller,
                    asked.source(),
                    links.change(caller, asked.source(), asked.id(), patch, Precondition.atRevision(asked.revision())));
        }));
        wiring.on("Mutation.deleteLink", writing(RemoveLink.class, (caller, asked) -> {
            links.remove(caller, asked.source(), asked.id(), Precondition.atRevision(asked.revision()));
            return true;
        }));
    }

    /** Queries and mutations share a route, so the rule that a REST route declares is applied here. */
    private static <A> Wiring.Fetcher writing(Class<A> arguments, BiFunction<Caller, A, Object> write) {
        return field -> {
            Rule.WRITE.check(field.caller(), false);
            return write.apply(field.caller(), field.arguments(arguments));
        };
    }

    private Object shown(Caller caller, RecordReply record) {
        return RowBatch.start(catalogue.seenBy(caller), record, List.of(record));
    }

    private Object shown(Caller caller, String source, Link link) {
        CallerView view = catalogue.seenBy(caller);
        Edge edge = Queries.edge(view.idsOf(List.of(source)).getOrDefault(source, source), link);
        return RowBatch.start(view, edge, List.of(edge));
    }
}
