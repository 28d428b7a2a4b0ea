package dev.cairn.data.records;

import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.Kind;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Creates single records. Those that one caller sends at the same time share a call to the schema service and a commit.
 * One that does not pass with the others is tried by itself, so that no refusal is owed to another request.
 */
final class Creations {
    private static final int LARGEST_GROUP = 64;
    private static final int SMALL_METADATA = 64 << 10;
    private static final int FEW_LINKS = 100;
    private static final Duration PATIENCE = Duration.ofMillis(50);

    /** Schemas are kept apart, as the engine of one may be slow or down. */
    private record Sender(Caller caller, @Nullable String schema) {}

    private record Request(RecordFields fields, Idempotency idempotency) {}

    private final RecordWriter writer;
    private final Proposals proposals;
    private final Gathering<Sender, Request, Optional<RecordReply>> gathering;

    Creations(RecordWriter writer, Proposals proposals) {
        this(writer, proposals, PATIENCE);
    }

    Creations(RecordWriter writer, Proposals proposals, Duration patience) {
        this.writer = writer;
        this.proposals = proposals;
        gathering = new Gathering<>(LARGEST_GROUP, patience, (sender, group) -> together(sender.caller(), group));
    }

    RecordReply create(Caller caller, RecordFields fields, Idempotency idempotency) {
        Request request = new Request(fields, idempotency);
        Optional<RecordReply> created =
                fitsAGroup(fields) ? gathering.submit(new Sender(caller, fields.schema()), request) : Optional.empty();
        return created.orElseGet(() -> alone(caller, request));
    }

    private RecordReply alone(Caller caller, Request request) {
        return writer.write(
                caller,
                write -> request.idempotency()
                        .run(
                                write.transaction(),
                                RecordReply.class,
                                () -> RecordReply.of(write.save(propose(write, request)))));
    }

    private List<Optional<RecordReply>> together(Caller caller, List<Request> group) {
        if (group.size() == 1) {
            return List.of(Optional.of(alone(caller, group.get(0))));
        }
        try {
            return writer.write(caller, write -> saveAll(write, group));
        } catch (Refusal nothingStored) {
            if (nothingStored.code() == ErrorCode.UNAVAILABLE) {
                throw nothingStored;
            }
            return Collections.nCopies(group.size(), Optional.empty());
        }
    }

    private List<Optional<RecordReply>> saveAll(RecordWriter.Write write, List<Request> group) {
        Set<Idempotency> firstUses = Idempotency.firstUses(
                write.transaction(), group.stream().map(Request::idempotency).toList());
        List<Request> unanswered = group.stream()
                .filter(request -> firstUses.contains(request.idempotency()))
                .toList();
        Iterator<Attempt> attempts =
                write.saveEach(unanswered, request -> propose(write, request)).iterator();
        List<Optional<RecordReply>> replies = new ArrayList<>();
        Map<Idempotency, RecordReply> answers = new HashMap<>();
        for (Request request : group) {
            Optional<RecordReply> reply = firstUses.contains(request.idempotency())
                    ? Optional.of(attempts.next()).filter(Attempt::isAlive).map(saved -> RecordReply.of(saved.record()))
                    : Optional.empty();
            reply.ifPresent(answer -> answers.put(request.idempotency(), answer));
            replies.add(reply);
        }
        Idempotency.keep(write.transaction(), answers);
        return replies;
    }

    /** In a batch, a link to an alias would find another item of that name before the record that was meant. */
    private static boolean fitsAGroup(RecordFields fields) {
        return (fields.metadata() == null || fields.metadata().size() <= SMALL_METADATA)
                && fields.linksOrNone().size() <= FEW_LINKS
                && fields.linksOrNone().stream().allMatch(link -> Kind.RECORD.owns(link.target()));
    }

    private Proposal propose(RecordWriter.Write write, Request request) {
        DataCollection home = write.view().collectionToFill(request.fields().collection());
        return proposals.creating(write, request.fields(), home);
    }
}
