package dev.cairn.data.sharing;

import static java.util.Objects.requireNonNull;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.access.Reason;
import dev.cairn.data.access.Rights;
import dev.cairn.data.access.Subjects;
import dev.cairn.data.model.Group;
import dev.cairn.data.model.Item;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.model.Kind;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.Space;
import dev.cairn.data.model.Subject;
import dev.cairn.data.sharing.collections.Listing;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Value;
import jakarta.inject.Singleton;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Answers who may do what, and why, from the same {@link Rights} that decide it. */
@Singleton
public final class AccessReports {
    /**
     * One user's role on an item, if they have any, and each way in which they have one.
     *
     * @param holders for a manager: everyone's ways in, apart from admins'
     * @param users for a manager: the role of each user whom the holders name, directly or through groups
     */
    public record AccessReport(
            String user,
            @Nullable Role role,
            List<Reason> reasons,
            @Nullable List<Reason> holders,
            @Nullable Map<String, Role> users) {}

    private final Catalogue catalogue;
    private final Listing listing;
    private final Subjects subjects;

    public AccessReports(Catalogue catalogue, Listing listing, Subjects subjects) {
        this.catalogue = catalogue;
        this.listing = listing;
        this.subjects = subjects;
    }

    /** Anyone may ask about themselves; asking about others takes a manager. */
    public AccessReport on(Caller caller, Kind kind, String ref, @Nullable String user) {
        CallerView view = catalogue.seenBy(caller);
        boolean self = user == null || user.equals(caller.name());
        Item item = view.item(kind, ref, self ? Role.VIEWER : Role.MANAGER);
        Caller asked = self ? caller : subjects.user(requireNonNull(user));
        Rights rights = view.rightsOf(asked);
        List<Reason> holders = user == null && rights.allows(Role.MANAGER, item) ? rights.whoMay(item) : null;
        return new AccessReport(
                asked.toString(),
                rights.roleOn(item).orElse(null),
                rights.why(item),
                holders,
                holders == null ? null : usersAmong(view.documents(), holders));
    }

    /**
     * The items through which a user reaches all that they do: their own top collection, and what is shared with them.
     * Of another user's, the caller sees those that the caller manages.
     */
    public Page<Listing.Entry> reach(Caller caller, @Nullable String user, Paging paging) {
        CallerView view = catalogue.seenBy(caller);
        boolean self = user == null || user.equals(caller.name());
        Caller asked = self ? caller : subjects.user(requireNonNull(user));
        Role needed = self ? Role.VIEWER : Role.MANAGER;
        Filter granted = view.rightsOf(asked).grantedDirectly(Role.VIEWER);
        Filter entrances = Filter.or(
                granted,
                Value.Path.of("topic").exists(),
                Filter.keyIn(List.of(Space.ofUser(asked.name()).rootId())));
        return listing.of(
                view.documents(),
                Filter.and(entrances, ItemFilters.LIVE, view.rights().collections(needed)),
                Filter.and(granted, ItemFilters.LIVE, view.rights().records(needed)),
                paging);
    }

    private static Map<String, Role> usersAmong(DocumentReader in, List<Reason> holders) {
        Map<String, Role> users = new TreeMap<>();
        Set<Subject> seen = new HashSet<>();
        // Highest role first, so that the first way found to each user is their best.
        for (Reason holder : holders.stream()
                .sorted(Comparator.comparing(Reason::role).reversed())
                .toList()) {
            Deque<Subject> waiting = new ArrayDeque<>(List.of(holder.subject()));
            while (!waiting.isEmpty()) {
                Subject subject = waiting.remove();
                if (seen.add(subject)) {
                    subject.user().ifPresent(name -> users.put(name, holder.role()));
                    subject.group()
                            .flatMap(id -> Group.ALL.get(in, id))
                            .ifPresent(group -> waiting.addAll(group.value().members()));
                }
            }
        }
        return users;
    }
}
