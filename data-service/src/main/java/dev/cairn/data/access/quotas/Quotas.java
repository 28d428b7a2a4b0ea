package dev.cairn.data.access.quotas;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.access.Subjects;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.Space;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.operations.AuditLog;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.Documents;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

@Singleton
public final class Quotas {
    /** Bytes. There is no limit if none is given. */
    public record Quota(
            String owner,
            long used,
            long reserved,
            @Nullable Long limit) {}

    private final Catalogue catalogue;
    private final Subjects subjects;
    private final QuotaSettings defaults;

    public Quotas(Catalogue catalogue, Subjects subjects, QuotaSettings defaults) {
        this.catalogue = catalogue;
        this.subjects = subjects;
        this.defaults = defaults;
    }

    /** For the user, for those who may create in the project, and for admins. */
    public Quota get(Caller caller, String owner) {
        CallerView view = catalogue.seenBy(caller);
        return quotaOf(view.documents(), spaceOf(view, owner));
    }

    /** Null brings back the default. Files that are already past the new limit stay. */
    public Quota set(Caller admin, String owner, @Nullable Long limit) {
        if (!admin.admin()) {
            throw ErrorCode.FORBIDDEN.because("Only an admin may set a quota.");
        } else if (limit != null && limit < 0) {
            throw ErrorCode.MALFORMED
                    .because("The limit is a number of bytes, from 0.")
                    .at("/limit");
        }
        Space space = spaceOf(catalogue.seenBy(admin), owner);
        Quota quota = catalogue.transaction(admin, view -> {
            SpaceUsage old = SpaceUsage.of(view.documents(), space);
            SpaceUsage.ALL.put(view.transaction(), new SpaceUsage(space, old.used(), old.reserved(), limit));
            return quotaOf(view.documents(), space);
        });
        AuditLog.write(
                admin.name(), "quota.set", Map.of("owner", space.id(), "limit", Objects.toString(limit, "default")));
        return quota;
    }

    /** Sets room aside for an upload. The bytes of the file that it is to replace count as free. */
    public void reserve(Documents transaction, Space space, long bytes, long replaced) {
        Quota quota = quotaOf(transaction, space);
        require(quota, bytes, quota.used() - replaced + quota.reserved());
        SpaceUsage.add(transaction, space, 0, bytes);
    }

    public void release(Documents transaction, Space space, long bytes) {
        SpaceUsage.add(transaction, space, 0, -bytes);
    }

    public void requireRoom(DocumentReader in, Space space, long bytes) {
        Quota quota = quotaOf(in, space);
        require(quota, bytes, quota.used() + quota.reserved());
    }

    /** As {@link #requireRoom}, for a finished upload, which goes before those that are not. */
    public void requireRoomToKeep(DocumentReader in, Space space, long bytes) {
        Quota quota = quotaOf(in, space);
        require(quota, bytes, quota.used());
    }

    private static void require(Quota quota, long bytes, long taken) {
        if (bytes > 0 && quota.limit() != null && bytes > quota.limit() - taken) {
            throw ErrorCode.TOO_LARGE.because(
                    "%,d more bytes would pass the quota of %s, which is %,d bytes: %,d are used, and %,d are held for"
                            + " unfinished uploads. Delete files, empty the trash, or ask an admin for more.",
                    bytes, quota.owner(), quota.limit(), quota.used(), quota.reserved());
        }
    }

    private Quota quotaOf(DocumentReader in, Space space) {
        SpaceUsage usage = SpaceUsage.of(in, space);
        OptionalLong usual = space.isProject() ? defaults.projectBytes() : defaults.userBytes();
        Long limit = usage.limit();
        if (limit == null && usual.isPresent()) {
            limit = usual.getAsLong();
        }
        return new Quota(space.id(), usage.used(), usage.reserved(), limit);
    }

    private Space spaceOf(CallerView view, String owner) {
        Space space = new Space(owner);
        if (space.isProject()) {
            return view.projectRoot(space.name(), Role.CONTRIBUTOR).owner();
        } else if (owner.equals(view.caller().name())) {
            return space;
        } else if (view.caller().admin()) {
            return Space.ofUser(subjects.user(owner).name());
        }
        throw ErrorCode.FORBIDDEN.because("Only an admin may see another user's quota.");
    }
}
