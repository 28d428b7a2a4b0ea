package dev.cairn.data.sharing.notes;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.model.Item;
import dev.cairn.data.model.Kind;
import dev.cairn.data.model.Labels;
import dev.cairn.data.model.Note;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.data.records.patches.Patch;
import dev.cairn.platform.Ids;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.http.Revisioned;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.Documents;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Anyone signed in who sees an item may ask, remark and comment. A warning or error shows on other people's results,
 * so raising one takes an editor. A note is changed by its author or an editor, and deleted by its author or a manager.
 */
@Singleton
public final class Notes {
    private static final int MAX_COMMENTS = 200;

    /** The record or collection that notes are on. */
    public record NotedItem(Kind kind, String ref) {}

    public record NoteFields(
            Note.Severity kind, String text, @Nullable Boolean open) {}

    public record NewComment(String text) {}

    public record NoteReply(
            String id,
            long revision,
            String subject,
            Note.Severity kind,
            String text,
            boolean open,
            String author,
            Instant created,
            List<Note.Comment> comments)
            implements Revisioned {

        static NoteReply of(Stored<Note> stored) {
            Note note = stored.value();
            return new NoteReply(
                    note.id(),
                    stored.revision(),
                    note.subject(),
                    note.kind(),
                    note.text(),
                    note.open(),
                    note.author(),
                    note.created(),
                    note.comments());
        }
    }

    private final Catalogue catalogue;
    private final RecordWriter writer;
    private final Limits limits;
    private final Clock clock;

    public Notes(Catalogue catalogue, RecordWriter writer, Limits limits, Clock clock) {
        this.catalogue = catalogue;
        this.writer = writer;
        this.limits = limits;
        this.clock = clock;
    }

    /** For an item that is being purged. */
    public static void deleteAllOn(Documents transaction, Collection<String> itemIds) {
        Note.ALL.deleteAll(
                transaction,
                Note.ALL
                        .scan(transaction, Value.Path.of("subject").isOneOf(itemIds))
                        .toList());
    }

    public NoteReply add(Caller caller, NotedItem place, NoteFields fields, Idempotency idempotency) {
        return writer.write(
                caller,
                write -> idempotency.run(write.transaction(), NoteReply.class, () -> {
                    Item item = write.view()
                            .item(place.kind(), place.ref(), fields.kind().spreads() ? Role.EDITOR : Role.VIEWER);
                    Note note = new Note(
                            Ids.next("n"),
                            item.id(),
                            fields.kind(),
                            checked(fields.text()),
                            requireNonNullElse(fields.open(), true),
                            caller.name(),
                            clock.instant(),
                            List.of());
                    expect(write, note);
                    return NoteReply.of(Note.ALL.insert(write.transaction(), note));
                }));
    }

    public Page<NoteReply> list(Caller caller, NotedItem place, Paging paging) {
        CallerView view = catalogue.seenBy(caller);
        Filter onItem = Value.Path.of("subject")
                .is(view.item(place.kind(), place.ref(), Role.VIEWER).id());
        return Note.ALL
                .find(view.documents(), paging.over(onItem, Sort.descending("created")))
                .map(NoteReply::of);
    }

    public NoteReply get(Caller caller, NotedItem place, String id) {
        return NoteReply.of(find(catalogue.seenBy(caller), place, id));
    }

    public NoteReply update(Caller caller, NotedItem place, String id, Patch patch, Precondition precondition) {
        return writer.write(caller, write -> {
            CallerView view = write.view();
            Stored<Note> stored = find(view, place, id);
            Note note = stored.value();
            precondition.check(stored.revision());
            NoteFields fields = patch.edit(NoteReply.of(stored), NoteFields.class);
            boolean own = note.author().equals(caller.name());
            if (!own && !fields.text().equals(note.text())) {
                throw ErrorCode.FORBIDDEN.because("Only its author may reword a note. Add a comment instead.");
            }
            view.item(place.kind(), place.ref(), own && !fields.kind().spreads() ? Role.VIEWER : Role.EDITOR);
            Note changed = new Note(
                    id,
                    note.subject(),
                    fields.kind(),
                    checked(fields.text()),
                    requireNonNullElse(fields.open(), true),
                    note.author(),
                    note.created(),
                    note.comments());
            expect(write, changed);
            return NoteReply.of(Note.ALL.replace(write.transaction(), stored, changed));
        });
    }

    public NoteReply comment(Caller caller, NotedItem place, String id, NewComment comment, Idempotency idempotency) {
        return catalogue.transaction(
                caller,
                view -> idempotency.run(view.transaction(), NoteReply.class, () -> {
                    Stored<Note> stored = find(view, place, id);
                    Note note = stored.value();
                    if (note.comments().size() >= MAX_COMMENTS) {
                        throw ErrorCode.TOO_LARGE.because(
                                "A note has at most %d comments. Start another.", MAX_COMMENTS);
                    }
                    List<Note.Comment> comments = new ArrayList<>(note.comments());
                    comments.add(new Note.Comment(caller.name(), clock.instant(), checked(comment.text())));
                    Note changed = new Note(
                            id,
                            note.subject(),
                            note.kind(),
                            note.text(),
                            note.open(),
                            note.author(),
                            note.created(),
                            comments);
                    return NoteReply.of(Note.ALL.replace(view.transaction(), stored, changed));
                }));
    }

    public void delete(Caller caller, NotedItem place, String id, Precondition precondition) {
        catalogue.transaction(caller, view -> {
            Stored<Note> note = find(view, place, id);
            view.item(
                    place.kind(),
                    place.ref(),
                    note.value().author().equals(caller.name()) ? Role.VIEWER : Role.MANAGER);
            precondition.check(note.revision());
            Note.ALL.delete(view.transaction(), note);
            return note;
        });
    }

    private static void expect(RecordWriter.Write write, Note note) {
        if (note.kind().spreads()) {
            write.expectWarningOn(note.subject());
        }
    }

    private static Stored<Note> find(CallerView view, NotedItem place, String id) {
        Item item = view.item(place.kind(), place.ref(), Role.VIEWER);
        return Note.ALL
                .get(view.documents(), id)
                .filter(note -> note.value().subject().equals(item.id()))
                .orElseThrow(() -> ErrorCode.NOT_FOUND.because("The %s has no note '%s'.", place.kind(), id));
    }

    private String checked(String text) {
        if (text.isBlank()) {
            throw ErrorCode.MALFORMED.because("The text is empty.").at("/text");
        }
        Labels.requireAtMost(limits.descriptionLength(), text, "/text");
        return text;
    }
}
