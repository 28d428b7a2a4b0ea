package dev.cairn.data.sharing.collections;

import static dev.cairn.data.Lab.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.data.Lab;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.query.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CollectionsTest {
    private final Lab lab = Lab.shared();
    private final Caller ada = Lab.newUser();
    private final String schema = lab.schemas.requiring("kv");

    @Test
    void aRequiredSchemaHoldsOnEveryWayIn() {
        lab.collection(ada, "strict", "'requiredSchema':'" + schema + "'");
        lab.collection(ada, "inner", "'parent':'strict'");
        lab.collection(ada, "loose");
        lab.record(ada, "outside", "'collection':'loose'");
        lab.record(ada, "inside", "'collection':'inner','metadata':{'kv':1}");

        List<Runnable> ways = List.of(
                () -> lab.record(ada, "x", "'collection':'inner'"),
                () -> lab.record(ada, "x", "'collection':'inner','enforce':false"),
                () -> lab.record(
                        ada,
                        "x",
                        "'collection':'inner','metadata':{'kv':1},'schema':'" + lab.schemas.requiring("kv") + "'"),
                () -> lab.createAll(ada, List.of(Lab.named("x", "'collection':'inner'"))),
                () -> lab.patch(ada, "inside", "{'metadata':{'kv':null}}"),
                () -> lab.patch(ada, "inside", "{'schema':null}"),
                () -> lab.patch(ada, "outside", "{'collection':'inner'}"),
                () -> lab.contents.add(ada, "inner", "outside"),
                () -> lab.patchCollection(ada, "loose", "{'parent':'inner'}"),
                () -> lab.patchCollection(ada, "loose", "{'requiredSchema':'" + schema + "'}"));

        ways.forEach(way -> assertRefused(ErrorCode.INVALID, way::run));
        assertThat(lab.read(ada, "inside").schema()).isEqualTo(schema);
    }

    @Test
    void aRecordCannotBeRestoredIntoACollectionThatNowRequiresMore() {
        lab.collection(ada, "box");
        lab.trash.deleteRecord(ada, lab.record(ada, "old", "'collection':'box'"), false, Precondition.NONE);
        lab.patchCollection(ada, "box", "{'requiredSchema':'" + schema + "'}");

        assertRefused(ErrorCode.INVALID, () -> lab.trash.restoreRecord(ada, "old", Precondition.NONE));
    }

    @Test
    void ofANewRequirementAndARacingRecordThatBreaksItExactlyOneSucceeds() {
        for (int round = 0; round < 10; round++) {
            String box = lab.collection(ada, "box" + round);

            List<Boolean> succeeded = Lab.race(2, i -> {
                if (i == 0) {
                    lab.patchCollection(ada, box, "{'requiredSchema':'" + schema + "'}");
                } else {
                    lab.record(ada, Lab.newName(), "'collection':'" + box + "'");
                }
            });

            assertThat(succeeded).containsOnlyOnce(true);
            assertThat(lab.collections.get(ada, box).requiredSchema()).isEqualTo(succeeded.get(0) ? schema : null);
        }
    }

    @Test
    void racingMovesNeverMakeACycle() {
        IntStream.range(0, 6).forEach(i -> lab.collection(ada, "c" + i));

        assertThat(Lab.race(6, i -> lab.patchCollection(ada, "c" + i, "{'parent':'c" + (i + 1) % 6 + "'}")))
                .containsOnlyOnce(false);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5, 50})
    void itemsArePagedCollectionsFirstThenRecordsNewestFirst(int limit) {
        Stream.of("b", "a").forEach(name -> lab.collection(ada, name));
        Stream.of("x", "y", "z").forEach(name -> lab.record(ada, name));

        List<String> titles = new ArrayList<>();
        String cursor = null;
        do {
            Page<Listing.Entry> page = lab.contents.list(ada, "root", null, Paging.of(limit, cursor));
            assertThat(page.items()).hasSizeBetween(1, limit).allSatisfy(item -> titles.add(item.title()));
            cursor = page.nextCursor();
        } while (cursor != null);

        assertThat(titles).containsExactly("a", "b", "z", "y", "x");
    }

    @Test
    void recordsAndCollectionsShareOneSetOfAliases() {
        lab.collection(ada, "name");

        assertRefused(ErrorCode.ALREADY_EXISTS, () -> lab.record(ada, "name"));
        lab.patchCollection(ada, "name", "{'alias':'other'}");
        assertThat(lab.record(ada, "name")).isEqualTo(lab.read(ada, "name").id());
    }
}
