package dev.cairn.data.records;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.model.Action;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.RecordBuilder;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.patches.Patch;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.Stored;
import jakarta.inject.Singleton;
import java.util.stream.Stream;

/** Turns what a user asks for into a proposal, checking that they may. */
@Singleton
public final class Proposals {
    private final Limits limits;

    public Proposals(Limits limits) {
        this.limits = limits;
    }

    public Proposal creating(RecordWriter.Write write, RecordFields fields, DataCollection home) {
        DataRecord blank = DataRecord.blank(write.view().caller().name(), write.now(), home);
        return new Proposal(null, fields.onto(blank.toBuilder(), limits).build(), fields.linksOrNone());
    }

    Proposal patching(RecordWriter.Write write, Stored<DataRecord> current, Patch patch) {
        return changing(write, current, patch.edit(RecordReply.of(current.value()), RecordFields.class));
    }

    /** The fields replace all that the record has. Whether the caller may edit it is not checked here. */
    public Proposal changing(RecordWriter.Write write, Stored<DataRecord> current, RecordFields fields) {
        RecordReply shown = RecordReply.of(current.value());
        RecordBuilder next = fields.onto(write.next(current, Action.UPDATED), limits);
        if (!shown.collection().equals(fields.collection())) {
            DataCollection home = destination(
                    write.view(),
                    current.value(),
                    requireNonNullElse(
                            fields.collection(), current.value().owner().rootId()));
            next.collections(Stream.concat(
                            Stream.of(home.id()), shown.collections().stream().skip(1))
                    .toList());
        }
        return Proposal.changing(current, next).withLinks(fields.linksOrNone());
    }

    /** Where a record is decides who sees it, so changing that takes the right to share it. */
    public DataCollection destination(CallerView view, DataRecord record, String ref) {
        DataCollection collection = view.collectionToFill(ref);
        if (!record.collections().get(0).equals(collection.id())) {
            view.require(Role.MANAGER, record);
        }
        if (!collection.owner().equals(record.owner())) {
            throw ErrorCode.CONFLICT.because(
                    "The record belongs to %s and the collection to %s. Transfer the record instead.",
                    record.owner(), collection.owner());
        }
        return collection;
    }
}
