package dev.cairn.data.sharing.notes;

import dev.cairn.data.model.Kind;
import dev.cairn.data.records.patches.Patch;
import dev.cairn.data.sharing.notes.Notes.NoteReply;
import dev.cairn.json.JsonText;
import dev.cairn.platform.http.Created;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.PagingParameters;
import dev.cairn.platform.http.openapi.Answers;
import dev.cairn.platform.http.openapi.TakesIdempotencyKey;
import dev.cairn.platform.http.openapi.TakesIfMatch;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.store.query.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

/** The same routes under records and under collections. */
public abstract class NotesResource {
    @Path("/v1/records")
    @Tag(name = "Notes")
    public static final class RecordNotesResource extends NotesResource {
        RecordNotesResource(Notes notes, CurrentRequest request) {
            super(Kind.RECORD, notes, request);
        }
    }

    @Path("/v1/collections")
    @Tag(name = "Notes")
    public static final class CollectionNotesResource extends NotesResource {
        CollectionNotesResource(Notes notes, CurrentRequest request) {
            super(Kind.COLLECTION, notes, request);
        }
    }

    private final Kind kind;
    private final Notes notes;
    private final CurrentRequest request;

    NotesResource(Kind kind, Notes notes, CurrentRequest request) {
        this.kind = kind;
        this.notes = notes;
        this.request = request;
    }

    @POST
    @Path("/{ref}/notes")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @Answers(201)
    @TakesIdempotencyKey
    @Operation(summary = "Add a question, info, warning or error")
    public RestResponse<NoteReply> add(@RestPath String ref, Notes.NoteFields note) {
        return created(notes.add(request.caller(), place(ref), note, request.idempotency(note)));
    }

    @GET
    @Path("/{ref}/notes")
    @Access(Rule.ANYONE)
    @Operation(summary = "List notes, newest first")
    public Page<NoteReply> list(@RestPath String ref, @BeanParam PagingParameters page) {
        return notes.list(request.caller(), place(ref), page.paging());
    }

    @GET
    @Path("/{ref}/notes/{id}")
    @Access(Rule.ANYONE)
    @Operation(summary = "Read a note with its comments")
    public NoteReply get(@RestPath String ref, @RestPath String id) {
        return notes.get(request.caller(), place(ref), id);
    }

    @PATCH
    @Path("/{ref}/notes/{id}")
    @Consumes({Patch.MERGE_TYPE, Patch.OPERATIONS_TYPE, MediaType.APPLICATION_JSON})
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Close, reopen or reword a note")
    public NoteReply update(@RestPath String ref, @RestPath String id, JsonText patch) {
        return notes.update(
                request.caller(), place(ref), id, Patch.of(request.contentType(), patch), request.precondition());
    }

    @DELETE
    @Path("/{ref}/notes/{id}")
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Delete a note")
    public void delete(@RestPath String ref, @RestPath String id) {
        notes.delete(request.caller(), place(ref), id, request.precondition());
    }

    @POST
    @Path("/{ref}/notes/{id}/comments")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @Answers(201)
    @TakesIdempotencyKey
    @Operation(summary = "Comment on a note")
    public RestResponse<NoteReply> comment(@RestPath String ref, @RestPath String id, Notes.NewComment comment) {
        return created(notes.comment(request.caller(), place(ref), id, comment, request.idempotency(comment)));
    }

    private Notes.NotedItem place(String ref) {
        return new Notes.NotedItem(kind, ref);
    }

    private RestResponse<NoteReply> created(NoteReply note) {
        return Created.at("/v1/" + kind + "s/" + note.subject() + "/notes/" + note.id(), note);
    }
}
