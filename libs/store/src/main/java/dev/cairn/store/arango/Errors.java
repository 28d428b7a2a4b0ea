package dev.cairn.store.arango;

import com.arangodb.ArangoDBException;
import java.util.Objects;
import java.util.Set;

/** ArangoDB's error numbers, by what is to be done about them. */
final class Errors {
    static final int NO_ANSWER = -1;
    static final int RESOURCE_LIMIT = 32;
    static final int NO_DOCUMENT = 1202;
    static final int NAME_TAKEN = 1207;
    static final int KEY_TAKEN = 1210;
    static final int NO_DATABASE = 1228;
    static final int QUERY_KILLED = 1500;

    /** Lock timeout, deadlock, write conflict, and a transaction that was aborted: nothing of it was kept. */
    static final Set<Integer> LOST_TO_ANOTHER = Set.of(18, 29, 1200, 1654);

    /** No such transaction. Before its commit this means that it expired; after, it does not tell the outcome. */
    static final int NO_TRANSACTION = 1655;

    /** No answer, cluster timeout, connection lost, backend unavailable. */
    private static final Set<Integer> OUTCOME_UNKNOWN = Set.of(NO_ANSWER, 1457, 1465, 1478);

    /** Forbidden, too few copies in sync, leader change, cursor gone, full queue. */
    static final Set<Integer> UNAVAILABLE = Set.of(11, 1004, 1429, 1495, 1496, 1600, 21003, 21004, NO_DATABASE);

    /** What a proxy says when it passed a request on and heard nothing back. */
    private static final Set<Integer> GATEWAY_FAILURES = Set.of(502, 504);

    private static final int GONE = 410;

    private Errors() {}

    static int number(ArangoDBException e) {
        return Objects.requireNonNullElse(e.getErrorNum(), e.getResponseCode() == null ? NO_ANSWER : 0);
    }

    static int status(ArangoDBException e) {
        return Objects.requireNonNullElse(e.getResponseCode(), 0);
    }

    static boolean isUnanswered(ArangoDBException e) {
        return OUTCOME_UNKNOWN.contains(number(e)) || GATEWAY_FAILURES.contains(status(e));
    }

    static boolean isExpired(ArangoDBException e) {
        return number(e) == NO_TRANSACTION || status(e) == GONE;
    }
}
