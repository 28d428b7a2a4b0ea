package dev.cairn.data.sharing;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.access.Subjects;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Grant;
import dev.cairn.data.model.Item;
import dev.cairn.data.model.Kind;
import dev.cairn.data.model.Project;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.Subject;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.data.sharing.collections.Branch;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.operations.AuditLog;
import dev.cairn.store.Stored;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives and takes roles. Only a manager does, and no role is higher, so nobody grants more than they hold. */
@Singleton
public final class Grants {
    private final Catalogue catalogue;
    private final RecordWriter writer;
    private final Subjects subjects;

    public Grants(Catalogue catalogue, RecordWriter writer, Subjects subjects) {
        this.catalogue = catalogue;
        this.writer = writer;
        this.subjects = subjects;
    }

    public List<Grant> list(Caller caller, Kind kind, String ref) {
        return catalogue.seenBy(caller).item(kind, ref, Role.MANAGER).grants();
    }

    public Grant grant(Caller caller, Kind kind, String ref, String subjectText, Role role) {
        CallerView view = catalogue.seenBy(caller);
        Item item = view.item(kind, ref, Role.MANAGER);
        Subject subject = subjects.checked(
                        view,
                        List.of(subjectText),
                        item.grants().stream().map(Grant::subject).toList())
                .get(0);
        if (subject.equals(Subject.ANYONE) && role.includes(Role.CONTRIBUTOR)) {
            throw ErrorCode.MALFORMED
                    .because("Anyone can be a viewer or a reader at most. Use 'authenticated' for more.")
                    .at("/role");
        }
        set(caller, item, subject, role);
        AuditLog.write(
                caller.name(),
                "grant.given",
                Map.of("item", item.id(), "subject", subject.text(), "role", role.toString()));
        return new Grant(subject, role);
    }

    /** Revoking what was never given is no error. */
    public void revoke(Caller caller, Kind kind, String ref, String subjectText) {
        Item item = catalogue.seenBy(caller).item(kind, ref, Role.MANAGER);
        Subject subject = Subject.parse(subjectText.toLowerCase(Locale.ROOT));
        set(caller, item, subject, null);
        AuditLog.write(caller.name(), "grant.revoked", Map.of("item", item.id(), "subject", subject.text()));
    }

    /** A grant is not content: it makes no revision, and a lock does not stop it from being revoked. */
    private void set(Caller caller, Item item, Subject subject, @Nullable Role role) {
        if (item.kind() == Kind.RECORD) {
            writer.write(caller, write -> {
                Stored<DataRecord> record = write.view().record(item.id(), Role.MANAGER);
                return write.setGrants(record, with(record.value().grants(), subject, role));
            });
            return;
        }
        catalogue.changeStructure(caller, view -> {
            DataCollection collection = view.collection(item.id(), Role.MANAGER);
            if (role != Role.MANAGER && isProjectOwner(view, collection, subject)) {
                throw ErrorCode.CONFLICT.because(
                        "A project's owner is always a manager. Give the project a new owner first.");
            }
            return new Branch(view, collection)
                    .replace(collection.toBuilder()
                            .grants(with(collection.grants(), subject, role))
                            .build());
        });
    }

    public static List<Grant> with(List<Grant> grants, Subject subject, @Nullable Role role) {
        List<Grant> changed = new ArrayList<>(grants);
        changed.removeIf(grant -> grant.subject().equals(subject));
        if (role != null) {
            changed.add(new Grant(subject, role));
        }
        if (changed.size() > Subjects.MAX_IN_A_LIST) {
            throw ErrorCode.TOO_LARGE.because("An item has at most %,d grants. Use a group.", Subjects.MAX_IN_A_LIST);
        }
        return changed;
    }

    private static boolean isProjectOwner(CallerView view, DataCollection collection, Subject subject) {
        return collection.parent() == null
                && collection.owner().isProject()
                && Project.ALL
                        .get(view.documents(), collection.owner().name())
                        .filter(project ->
                                Subject.ofUser(project.value().owner()).equals(subject))
                        .isPresent();
    }
}
