package dev.cairn.data.access;

import static java.util.Objects.requireNonNull;

import dev.cairn.data.access.Reason.Source;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.Grant;
import dev.cairn.data.model.Group;
import dev.cairn.data.model.Item;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.Space;
import dev.cairn.data.model.Subject;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One user's rights. Roles come from being an admin, from owning the space, and from grants and publication on the
 * item or on any collection above it; they add up, and the highest counts.
 */
public final class Rights {
    private static final Role OF_THE_PUBLIC = Role.READER;

    private final Caller user;
    private final DocumentReader in;
    private final StructureCache cache;
    private final Tree tree;

    Rights(Caller user, DocumentReader in, StructureCache cache) {
        this.user = user;
        this.in = in;
        this.cache = cache;
        this.tree = new Tree(in, cache);
    }

    /** May this person do this? */
    public boolean allows(Role role, Item item) {
        return user.admin()
                || ownsSpaceOf(item)
                || why(item).stream().anyMatch(reason -> reason.role().includes(role));
    }

    public Optional<Role> roleOn(Item item) {
        return why(item).stream().map(Reason::role).max(Comparator.naturalOrder());
    }

    /** Why may they? */
    public List<Reason> why(Item item) {
        List<Reason> reasons = new ArrayList<>();
        if (user.admin()) {
            reasons.add(new Reason(
                    Role.MANAGER, Source.ADMIN, Subject.ofUser(user.name()), item.id(), List.of(), List.of()));
        }
        Map<Subject, List<String>> memberships = memberships();
        for (Reason reason : whoMay(item)) {
            List<String> groups = memberships.get(reason.subject());
            if (groups != null) {
                reasons.add(reason.through(groups));
            }
        }
        return reasons;
    }

    /** Who may, apart from admins? The same for every user. */
    public List<Reason> whoMay(Item item) {
        List<Reason> reasons = new ArrayList<>();
        if (!item.owner().isProject()) {
            Subject owner = Subject.ofUser(item.owner().name());
            reasons.add(new Reason(Role.MANAGER, Source.OWNER, owner, item.id(), List.of(), List.of()));
        }
        addGiven(item, List.of(), reasons);
        for (DataCollection container : tree.getAll(item.containers())) {
            List<String> path = container.path();
            for (DataCollection holder : tree.getAll(path)) {
                addGiven(holder, path.subList(path.indexOf(holder.id()), path.size()), reasons);
            }
        }
        return reasons;
    }

    /** What may this person reach? The records on which they hold the role, in the trash or not. */
    public Filter records(Role role) {
        if (user.admin()) {
            return Filter.EVERYTHING;
        }
        Reach reach = reach(role);
        return Filter.or(
                ItemFilters.ownedBy(reach.spaces()),
                ItemFilters.recordIn(reach.collectionIds()),
                grantedDirectly(role));
    }

    public Filter collections(Role role) {
        if (user.admin()) {
            return Filter.EVERYTHING;
        }
        Reach reach = reach(role);
        return Filter.or(ItemFilters.ownedBy(reach.spaces()), Filter.keyIn(reach.collectionIds()));
    }

    /** The spaces in which the user holds the role on everything, other than by being an admin. */
    public List<Space> spaces(Role role) {
        return reach(role).spaces();
    }

    /** A member is named, or in a group that is; seeing a project that is open to all makes nobody one. */
    public boolean isMemberOf(DataCollection projectRoot) {
        return why(projectRoot).stream()
                .anyMatch(reason ->
                        reason.source() == Source.GRANT && !reason.subject().isEveryone());
    }

    List<Space> projectsJoined() {
        List<String> roots = spaces(Role.VIEWER).stream()
                .filter(Space::isProject)
                .map(Space::rootId)
                .toList();
        return tree.getAll(roots).stream()
                .filter(this::isMemberOf)
                .map(DataCollection::owner)
                .toList();
    }

    /** The items whose own grants give the user the role. */
    public Filter grantedDirectly(Role role) {
        Filter named = Path.inElement("subject").isOneOf(texts(subjects()));
        if (role == Role.VIEWER) {
            // Every role includes it, and the index answers a test of one value without reading the records.
            return new Filter.Any(Path.of("grants"), named);
        }
        List<String> sufficient = Stream.of(Role.values())
                .filter(held -> held.includes(role))
                .map(Role::toString)
                .toList();
        return new Filter.Any(
                Path.of("grants"), Filter.and(named, Path.inElement("role").isOneOf(sufficient)));
    }

    /** Everything that a grant can name and thereby reach this user. */
    public Set<Subject> subjects() {
        return memberships().keySet();
    }

    private boolean ownsSpaceOf(Item item) {
        return user.signedIn() && item.owner().equals(Space.ofUser(user.name()));
    }

    private static void addGiven(Item holder, List<String> way, List<Reason> reasons) {
        for (Grant grant : holder.grants()) {
            reasons.add(new Reason(grant.role(), Source.GRANT, grant.subject(), holder.id(), List.of(), way));
        }
        if (holder instanceof DataCollection collection && collection.topic() != null) {
            reasons.add(new Reason(OF_THE_PUBLIC, Source.PUBLISHED, Subject.ANYONE, holder.id(), List.of(), way));
        }
    }

    private Reach reach(Role role) {
        return StructureCache.lookUp(cache.reaches(), user.name() + " " + role, () -> {
            Filter published = OF_THE_PUBLIC.includes(role) ? Path.of("topic").exists() : Filter.NOTHING;
            Set<Space> spaces = new LinkedHashSet<>(user.signedIn() ? List.of(Space.ofUser(user.name())) : List.of());
            Map<Space, List<String>> given = new HashMap<>();
            DataCollection.ALL
                    .scan(in, Filter.or(grantedDirectly(role), published))
                    .map(Stored::value)
                    .forEach(collection -> {
                        if (collection.parent() == null) {
                            spaces.add(collection.owner());
                        }
                        given.computeIfAbsent(collection.owner(), unused -> new ArrayList<>())
                                .add(collection.id());
                    });
            given.keySet().removeAll(spaces);
            List<String> tops = given.values().stream().flatMap(List::stream).toList();
            return new Reach(List.copyOf(spaces), tree.subtrees(tops));
        });
    }

    /** Each subject, with the shortest chain of groups that leads from the user to it. */
    private Map<Subject, List<String>> memberships() {
        return StructureCache.lookUp(cache.memberships(), user.name(), () -> {
            Map<Subject, List<String>> chains = new LinkedHashMap<>();
            chains.put(Subject.ANYONE, List.of());
            if (user.signedIn()) {
                chains.put(Subject.AUTHENTICATED, List.of());
                chains.putAll(groupsHolding(Subject.ofUser(user.name()), in));
            }
            return chains;
        });
    }

    /** The member itself and every group that holds it at any depth, each with the chain of group ids to it. */
    public static Map<Subject, List<String>> groupsHolding(Subject member, DocumentReader in) {
        Map<Subject, List<String>> chains = new LinkedHashMap<>(Map.of(member, List.of()));
        Set<Subject> frontier = Set.of(member);
        while (!frontier.isEmpty()) {
            Set<Subject> next = new HashSet<>();
            for (Stored<Group> stored : Group.ALL
                    .scan(in, Path.of("members").holdsOneOf(texts(frontier)))
                    .toList()) {
                Group group = stored.value();
                Subject via = group.members().stream()
                        .filter(frontier::contains)
                        .findFirst()
                        .orElseThrow();
                List<String> chain = Stream.concat(requireNonNull(chains.get(via)).stream(), Stream.of(group.id()))
                        .toList();
                if (chains.putIfAbsent(group.subject(), chain) == null) {
                    next.add(group.subject());
                }
            }
            frontier = next;
        }
        return chains;
    }

    private static List<String> texts(Collection<Subject> subjects) {
        return subjects.stream().map(Subject::text).toList();
    }
}
