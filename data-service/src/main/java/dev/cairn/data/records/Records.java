package dev.cairn.data.records;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.lineage.Warnings;
import dev.cairn.data.records.patches.Patch;
import dev.cairn.data.records.schemas.SchemaService;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Precondition;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Single records. */
@Singleton
public final class Records {
    private final Catalogue catalogue;
    private final RecordWriter writer;
    private final Proposals proposals;
    private final SchemaService schemas;
    private final Creations creations;

    public Records(Catalogue catalogue, RecordWriter writer, Proposals proposals, SchemaService schemas) {
        this.catalogue = catalogue;
        this.writer = writer;
        this.proposals = proposals;
        this.schemas = schemas;
        creations = new Creations(writer, proposals);
    }

    public RecordReply create(Caller caller, RecordFields fields, Idempotency idempotency) {
        return creations.create(caller, fields, idempotency);
    }

    public RecordReply get(Caller caller, String ref, @Nullable Long revision) {
        CallerView view = catalogue.seenBy(caller);
        DataRecord current = view.record(ref, Role.VIEWER).value();
        return revision == null
                ? RecordReply.of(current, Warnings.on(view, current))
                : RecordReply.of(History.revision(view.documents(), current, revision));
    }

    /** The patch is applied to the latest revision, so concurrent patches to different fields all survive. */
    public RecordReply update(Caller caller, String ref, Patch patch, Precondition precondition) {
        return writer.write(
                caller,
                write -> RecordReply.of(
                        write.save(proposals.patching(write, write.open(ref, Role.EDITOR, precondition), patch))));
    }

    /** Whoever may read a record may read its schema. */
    public JsonText schemaOf(Caller caller, String ref, boolean resolve) {
        String schema =
                catalogue.seenBy(caller).record(ref, Role.VIEWER).value().schema();
        if (schema == null) {
            throw ErrorCode.NOT_FOUND.because("The record '%s' has no schema.", ref);
        }
        return schemas.describe(caller, schema, resolve);
    }
}
