package dev.cairn.cli.importing;

import dev.cairn.cli.api.ApiException;
import java.util.Set;

/** Tells the server's refusal of one thing from a failure that must stop the import. */
final class Refusals {
    private static final Set<Integer> STATUSES = Set.of(400, 403, 404, 409, 413, 422);

    private Refusals() {}

    /** If so, nothing of the request was stored, and other requests may well succeed. */
    static boolean blameTheRow(ApiException refusal) {
        return STATUSES.contains(refusal.status());
    }
}
