package dev.cairn.data.records;

import static java.util.stream.Collectors.toCollection;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.model.Action;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Edge;
import dev.cairn.data.model.Link;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.links.NewLink;
import dev.cairn.data.records.patches.Patch;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Value;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A record's links, one at a time. They are part of the record, so each change is a revision. */
@Singleton
public final class RecordLinks {
    /** A link that points at a record. */
    public record Backlink(String id, String type, String source) {}

    private final Catalogue catalogue;
    private final RecordWriter writer;

    public RecordLinks(Catalogue catalogue, RecordWriter writer) {
        this.catalogue = catalogue;
        this.writer = writer;
    }

    public List<Link> list(Caller caller, String ref) {
        return catalogue.seenBy(caller).record(ref, Role.VIEWER).value().links();
    }

    public Link get(Caller caller, String ref, String id) {
        List<Link> links = list(caller, ref);
        return links.get(indexOf(links, id));
    }

    public Page<Backlink> backlinks(Caller caller, String ref, Paging paging) {
        CallerView view = catalogue.seenBy(caller);
        return Edge.ALL
                .find(view.documents(), paging.over(between(view, null, ref)))
                .map(Stored::value)
                .map(edge -> new Backlink(edge.id(), edge.type(), edge.from()));
    }

    /** Links are seen from an end that the caller may read, so one must be named. */
    public static Filter between(CallerView view, @Nullable String source, @Nullable String target) {
        if (source == null && target == null) {
            throw ErrorCode.MALFORMED.because("Name the source of the links, their target, or both.");
        }
        return Filter.and(endingAt(view, "from", source), endingAt(view, "to", target));
    }

    private static Filter endingAt(CallerView view, String end, @Nullable String ref) {
        return ref == null
                ? Filter.EVERYTHING
                : Value.Path.of(end).is(view.record(ref, Role.VIEWER).key());
    }

    public Link add(Caller caller, String ref, NewLink link, Precondition precondition, Idempotency idempotency) {
        return writer.write(
                caller,
                write -> idempotency.run(write.transaction(), Link.class, () -> {
                    Stored<DataRecord> record = write.open(ref, Role.EDITOR, precondition);
                    return save(write, record, links -> links.add(link))
                            .get(record.value().links().size());
                }));
    }

    /** A link with another type or target is another link, and has a new id. */
    public Link change(Caller caller, String ref, String id, Patch patch, Precondition precondition) {
        return writer.write(caller, write -> {
            Stored<DataRecord> record = write.open(ref, Role.EDITOR, precondition);
            int index = indexOf(record.value().links(), id);
            return save(write, record, links -> links.set(index, patch.edit(links.get(index), NewLink.class)))
                    .get(index);
        });
    }

    public void remove(Caller caller, String ref, String id, Precondition precondition) {
        writer.write(caller, write -> {
            Stored<DataRecord> record = write.open(ref, Role.EDITOR, precondition);
            return save(
                    write, record, links -> links.remove(indexOf(record.value().links(), id)));
        });
    }

    private static List<Link> save(
            RecordWriter.Write write, Stored<DataRecord> record, Consumer<List<NewLink>> change) {
        List<NewLink> links = record.value().links().stream().map(NewLink::of).collect(toCollection(ArrayList::new));
        change.accept(links);
        return write.save(Proposal.changing(record, write.next(record, Action.LINKED))
                        .withLinks(links))
                .links();
    }

    private static int indexOf(List<Link> links, String id) {
        return IntStream.range(0, links.size())
                .filter(i -> links.get(i).id().equals(id))
                .findFirst()
                .orElseThrow(() -> ErrorCode.NOT_FOUND.because("The record has no link '%s'.", id));
    }
}
