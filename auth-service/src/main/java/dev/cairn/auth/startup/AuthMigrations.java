package dev.cairn.auth.startup;

import dev.cairn.store.Table;
import dev.cairn.store.migration.Migration;
import java.util.List;

/** The history of the auth service's store. Only ever add to the end: a released migration is never edited. */
final class AuthMigrations {
    static final List<Migration> ALL = List.of(
            Migration.defining(
                    "users-and-keys",
                    Table.named("receipts").orderedBy("created"),
                    Table.named("users").orderedBy("name").withTextIn("displayName"),
                    Table.named("api_keys").orderedBy("id").searchableBy("user", "madeBy", "revoked")),
            Migration.defining(
                    "sign-in",
                    Table.named("identities"),
                    Table.named("signing_keys"),
                    Table.named("sessions").orderedBy("created", "expiresAt").searchableBy("user", "browser"),
                    Table.named("device_requests")
                            .searchableBy("deviceCodeHash")
                            .orderedBy("expiresAt"),
                    Table.named("code_guesses").orderedBy("expiresAt"),
                    Table.named("sign_in_links").orderedBy("expiresAt"),
                    Table.named("authorization_codes").orderedBy("expiresAt")));

    private AuthMigrations() {}
}
