package dev.cairn.store.arango;

import static dev.cairn.store.arango.StandIn.HANG_UP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.DuplicateKeyException;
import dev.cairn.store.StaleRevisionException;
import dev.cairn.store.Store;
import dev.cairn.store.StoreUnavailableException;
import dev.cairn.store.Table;
import dev.cairn.store.arango.StandIn.Answer;
import dev.cairn.store.open.Stores;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The real driver against a stand-in, so these show what the adapter does with each documented answer. */
class TransactionTest {
    private static final Table TABLE = Table.named("notes");
    private static final List<Document> A_AND_B = List.of(note("a", 1), note("b", 1));
    private static final String BEGIN = "POST transaction/begin";
    private static final String INSERT = "POST document/notes";
    private static final String QUERY = "POST cursor";
    private static final String COMMIT = "PUT transaction/77";
    private static final String ABORT = "DELETE transaction/77";

    private final StandIn server = new StandIn();
    private final Store store = Stores.open(server.url(), "test");

    @BeforeEach
    void define() {
        store.define(TABLE);
        server.requests.clear();
    }

    @AfterEach
    void stop() {
        store.close();
        server.close();
    }

    @Test
    void everyStepCarriesTheTransactionWhichIsSynced() {
        store.atomically(in -> {
            in.get(TABLE, List.of("a"));
            in.insert(TABLE, A_AND_B);
        });

        assertThat(server.calls()).containsExactly(BEGIN, QUERY, INSERT, COMMIT);
        assertThat(server.last(BEGIN).body().at("/collections/write")).isEqualTo(Json.parse("[\"notes\"]"));
        assertThat(server.last(BEGIN).body().path("waitForSync").asBoolean()).isTrue();
        assertThat(server.requests.subList(1, 3))
                .allSatisfy(step ->
                        assertThat(step.headers().get("x-arango-trx-id")).containsExactly("77"));
    }

    @Test
    void aBatchWithOneTakenKeyIsAbortedEvenIfTheExceptionIsCaught() {
        server.next(INSERT, secondItemFails(1210));
        server.next(QUERY, Answer.rows("{'_key':'b','_rev':'_x','revision':1}"));

        assertThatThrownBy(() -> store.atomically(in -> assertThatThrownBy(() -> in.insert(TABLE, A_AND_B))))
                .isInstanceOf(DuplicateKeyException.class);
        assertThat(server.calls()).containsExactly(BEGIN, INSERT, QUERY, ABORT);
        assertThat(server.last(QUERY).body().at("/bindVars/v0")).isEqualTo(Json.parse("[\"b\"]"));
    }

    static Stream<Answer> attemptsThatLeftNothing() {
        return Stream.of(
                secondItemFails(1200),
                secondItemFails(1210),
                Answer.error(409, 1200),
                Answer.error(409, 18),
                Answer.error(410, 1654),
                Answer.error(404, 1655),
                Answer.error(503, 1478),
                HANG_UP);
    }

    @ParameterizedTest
    @MethodSource("attemptsThatLeftNothing")
    void isRunAgainAfterAConflictAnExpiryOrALostConnection(Answer answer) {
        server.next(INSERT, answer);

        store.insert(TABLE, A_AND_B);

        assertThat(server.calls())
                .filteredOn(call -> !call.equals(QUERY))
                .containsExactly(BEGIN, INSERT, ABORT, BEGIN, INSERT, COMMIT);
    }

    @Test
    void anItemThatFailsForAnotherReasonFailsTheWrite() {
        server.next(INSERT, secondItemFails(1620));

        assertThatThrownBy(() -> store.insert(TABLE, A_AND_B)).hasMessageContaining("1620");
        assertThat(server.calls()).containsExactly(BEGIN, INSERT, ABORT);
    }

    @Test
    void tooFewCopiesInSyncMakeTheStoreUnavailable() {
        server.next(INSERT, Answer.error(403, 1004));

        assertThatThrownBy(() -> store.insert(TABLE, A_AND_B)).isInstanceOf(StoreUnavailableException.class);
    }

    static Stream<Answer> lostAnswers() {
        return Stream.of(HANG_UP, new Answer(502, ""), new Answer(504, "<html>Gateway Timeout</html>"));
    }

    @ParameterizedTest
    @MethodSource("lostAnswers")
    void anUnansweredCommitIsSentAgainWithoutTheWork(Answer answer) {
        server.next(COMMIT, answer);

        store.insert(TABLE, A_AND_B);

        assertThat(server.calls()).containsExactly(BEGIN, INSERT, COMMIT, COMMIT);
    }

    @Test
    void aCommitThatIsNeverConfirmedSaysThatItsOutcomeIsUnknown() {
        server.next(COMMIT, HANG_UP, Answer.error(404, 1655));

        assertThatThrownBy(() -> store.insert(TABLE, A_AND_B))
                .isInstanceOf(StoreUnavailableException.class)
                .hasMessageContaining("may or may not be stored");
        assertThat(server.calls()).containsExactly(BEGIN, INSERT, COMMIT, COMMIT);
    }

    @Test
    void aReplaceAndADeleteHaveTheServerCheckTheRevisionThatWasRead() {
        Answer stored = Answer.rows("{'_key':'a','_rev':'_x','revision':1}");
        server.next(QUERY, stored, stored, stored);

        store.replace(TABLE, List.of(note("a", 2)));
        store.delete(TABLE, Map.of("a", 1L));
        assertThatThrownBy(() -> store.replace(TABLE, List.of(note("a", 3))))
                .isInstanceOf(StaleRevisionException.class);

        for (String call : List.of("PUT document/notes", "DELETE document/notes")) {
            assertThat(server.calls()).containsOnlyOnce(call);
            assertThat(server.last(call).uri().getQuery()).contains("ignoreRevs=false");
            assertThat(server.last(call).body().at("/0/_rev").asText()).isEqualTo("_x");
        }
        assertThat(server.last("PUT document/notes").body().at("/0/revision").asInt())
                .isEqualTo(2);
    }

    @Test
    void anIndexIsBuiltWithoutShuttingOutTransactions() {
        store.define(TABLE.orderedBy("at"));

        assertThat(server.last("POST index").body().path("inBackground").asBoolean())
                .isTrue();
    }

    @Test
    void writesToATableThatAnotherProcessHasDefinedSince() {
        Table late = Table.named("late");
        try (Store other = Stores.open(server.url(), "test")) {
            other.define(late);
        }

        store.insert(late, A_AND_B);

        assertThat(server.last(BEGIN).body().at("/collections/write")).isEqualTo(Json.parse("[\"late\",\"notes\"]"));
    }

    private static Answer secondItemFails(int number) {
        return new Answer(
                202,
                "[{'_id':'notes/a','_key':'a','_rev':'_r'},{'error':true,'errorNum':" + number
                        + ",'errorMessage':'e'}]");
    }

    private static Document note(String key, long revision) {
        return new Document(key, revision, JsonText.EMPTY_OBJECT);
    }
}
