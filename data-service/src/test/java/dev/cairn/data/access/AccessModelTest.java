package dev.cairn.data.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.data.Lab;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Kind;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.RecordReply;
import dev.cairn.data.search.SearchRequest;
import dev.cairn.data.sharing.AccessReports;
import dev.cairn.data.sharing.teams.Groups;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.Stored;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Builds random groups, trees and grants, and holds every answer about access to a plain model of the same. */
class AccessModelTest {
    private final Lab lab = Lab.fresh();
    private final List<Caller> users = Stream.generate(Lab::newUser).limit(6).toList();
    private final Caller owner = users.get(0);

    private final Map<String, Set<String>> membersOfGroup = new LinkedHashMap<>();
    private final Map<String, List<String>> containersOfItem = new LinkedHashMap<>();
    private final Map<String, Map<String, Role>> grantsOnItem = new HashMap<>();
    private final Set<String> published = new HashSet<>();
    private Random random;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void allAnswersAgreeWithThePlainModel(long seed) {
        random = new Random(seed);
        build();
        for (Role role : Role.values()) {
            String holder = "user:" + pick(users.subList(1, users.size())).name();
            grant(pick(items(Kind.RECORD)), holder, role);
        }
        for (int round = 0; round < 3; round++) {
            for (int i = 0; i < 20; i++) {
                changeSomething();
            }
            Stream.concat(users.stream(), Stream.of(Caller.ANONYMOUS)).forEach(this::checkWhatIsReached);
            containersOfItem.keySet().forEach(this::checkWhoMayAndWhy);
        }
        assertThat(containersOfItem.keySet().stream()
                        .flatMap(item -> users.stream().map(user -> expected(user, item)))
                        .distinct())
                .as("the variety of roles tried")
                .hasSizeGreaterThan(3);
    }

    private void build() {
        containersOfItem.put(lab.collections.get(owner, "root").id(), List.of());
        for (int i = 0; i < 5; i++) {
            membersOfGroup.put(
                    "group:"
                            + lab.groups
                                    .create(owner, new Groups.NewGroup("g", null, null, null), Idempotency.UNKEYED)
                                    .id(),
                    new HashSet<>());
        }
        for (int i = 0; i < 10; i++) {
            String parent = pick(items(Kind.COLLECTION));
            containersOfItem.put(lab.collection(owner, "c" + i, "'parent':'" + parent + "'"), List.of(parent));
        }
        for (int i = 0; i < 15; i++) {
            String home = pick(items(Kind.COLLECTION));
            String second = pick(items(Kind.COLLECTION));
            String id = lab.record(owner, "r" + i, "'collection':'" + home + "'");
            lab.contents.add(owner, second, id);
            containersOfItem.put(id, List.of(home, second));
        }
    }

    private void changeSomething() {
        String item = pick(List.copyOf(containersOfItem.keySet()));
        String collection = pick(items(Kind.COLLECTION));
        String group = pick(List.copyOf(membersOfGroup.keySet()));
        String member =
                random.nextBoolean() ? "user:" + pick(users).name() : pick(List.copyOf(membersOfGroup.keySet()));
        switch (random.nextInt(12)) {
            case 0, 1, 2, 3 -> {
                boolean cycle = holds(member, group);
                assertThat(Lab.succeeds(() ->
                                lab.groups.add(owner, group.substring("group:".length()), member, Precondition.NONE)))
                        .isNotEqualTo(cycle);
                membersOfGroup.get(group).addAll(cycle ? Set.of() : Set.of(member));
            }
            case 4 -> move(collection, pick(items(Kind.COLLECTION)));
            case 5 ->
                grantsOnItem.getOrDefault(item, new HashMap<>()).keySet().removeIf(subject -> {
                    lab.grants.revoke(owner, kindOf(item), item, subject);
                    return true;
                });
            case 6 -> {
                if (random.nextInt(3) == 0 && !containersOfItem.get(collection).isEmpty()) {
                    lab.patchCollection(owner, collection, "{'topic':'open'}");
                    published.add(collection);
                } else {
                    grant(item, pick(List.of("anyone", "authenticated")), Role.VIEWER);
                }
            }
            default -> grant(random.nextBoolean() ? item : collection, member, pick(List.of(Role.values())));
        }
    }

    private void grant(String item, String subject, Role role) {
        lab.grants.grant(owner, kindOf(item), item, subject, role);
        grantsOnItem.computeIfAbsent(item, unused -> new HashMap<>()).put(subject, role);
    }

    private void move(String collection, String parent) {
        boolean cycle = selfAndAbove(parent).anyMatch(collection::equals);
        assertThat(Lab.succeeds(() -> lab.patchCollection(owner, collection, "{'parent':'" + parent + "'}")))
                .isNotEqualTo(cycle);
        if (!cycle) {
            containersOfItem.put(collection, List.of(parent));
        }
    }

    private void checkWhatIsReached(Caller user) {
        CallerView view = lab.catalogue.seenBy(user);
        for (Role role : Role.values()) {
            List<String> allowed = containersOfItem.keySet().stream()
                    .filter(item -> expected(user, item)
                            .filter(held -> held.includes(role))
                            .isPresent())
                    .toList();
            Stream<String> reached = Stream.concat(
                    DataRecord.ALL.scan(lab.store, view.rights().records(role)).map(Stored::key),
                    DataCollection.ALL
                            .scan(lab.store, view.rights().collections(role))
                            .map(Stored::key));
            assertThat(reached.filter(containersOfItem::containsKey)).containsExactlyInAnyOrderElementsOf(allowed);
            assertThat(containersOfItem.keySet().stream()
                            .filter(item -> Lab.succeeds(() -> view.item(kindOf(item), item, role))))
                    .containsExactlyElementsOf(allowed);
        }
        assertThat(lab.findAll(user, SearchRequest.within(null, null, null)).stream()
                        .map(RecordReply::id))
                .containsExactlyInAnyOrderElementsOf(items(Kind.RECORD).stream()
                        .filter(item -> expected(user, item).isPresent())
                        .toList());
    }

    private void checkWhoMayAndWhy(String item) {
        AccessReports.AccessReport whoMay = lab.reports.on(owner, kindOf(item), item, null);
        for (Caller user : users) {
            Stream<Role> asEveryone = whoMay.holders().stream()
                    .filter(holder -> holder.subject().isEveryone())
                    .map(Reason::role);
            assertThat(Stream.concat(
                                    asEveryone, Stream.ofNullable(whoMay.users().get(user.name())))
                            .max(Comparator.naturalOrder()))
                    .isEqualTo(expected(user, item));
            AccessReports.AccessReport why = lab.reports.on(owner, kindOf(item), item, user.name());
            assertThat(Optional.ofNullable(why.role())).isEqualTo(expected(user, item));
            why.reasons().stream()
                    .filter(reason -> reason.source() == Reason.Source.GRANT)
                    .forEach(reason -> checkChain(user, item, reason));
        }
    }

    private void checkChain(Caller user, String item, Reason reason) {
        assertThat(grantsOnItem.get(reason.on())).containsEntry(reason.subject().text(), reason.role());
        String member = "user:" + user.name();
        for (String group : reason.groups()) {
            assertThat(membersOfGroup.get("group:" + group)).contains(member);
            member = "group:" + group;
        }
        assertThat(reason.subject().text()).isIn(member, "anyone", "authenticated");
        List<String> way =
                Stream.concat(reason.collections().stream(), Stream.of(item)).toList();
        assertThat(way.get(0)).isEqualTo(reason.on());
        for (int i = 1; i < way.size(); i++) {
            assertThat(containersOfItem.get(way.get(i))).contains(way.get(i - 1));
        }
    }

    private Optional<Role> expected(Caller user, String item) {
        if (user.equals(owner)) {
            return Optional.of(Role.MANAGER);
        }
        Stream<Role> granted = selfAndAbove(item)
                .flatMap(holder -> grantsOnItem.getOrDefault(holder, Map.of()).entrySet().stream())
                .filter(grant -> grant.getKey().equals("anyone")
                        || (user.signedIn()
                                && (grant.getKey().equals("authenticated")
                                        || holds(grant.getKey(), "user:" + user.name()))))
                .map(Map.Entry::getValue);
        Stream<Role> open = selfAndAbove(item).filter(published::contains).map(unused -> Role.READER);
        return Stream.concat(granted, open).max(Comparator.naturalOrder());
    }

    private boolean holds(String subject, String member) {
        return subject.equals(member)
                || membersOfGroup.getOrDefault(subject, Set.of()).stream().anyMatch(inner -> holds(inner, member));
    }

    private Stream<String> selfAndAbove(String item) {
        return Stream.concat(
                Stream.of(item), containersOfItem.get(item).stream().flatMap(this::selfAndAbove));
    }

    private List<String> items(Kind kind) {
        return containersOfItem.keySet().stream().filter(kind::owns).toList();
    }

    private static Kind kindOf(String id) {
        return Kind.RECORD.owns(id) ? Kind.RECORD : Kind.COLLECTION;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
