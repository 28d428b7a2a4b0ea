package dev.cairn.auth.device;

import dev.cairn.auth.oauth.Client;
import dev.cairn.platform.identity.Scope;
import dev.cairn.store.Repository;
import dev.cairn.store.Table;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A program's wish to sign in, as stored under its user code.
 *
 * @param interval the seconds that the program must leave between polls
 */
public record DeviceRequest(
        String userCode,
        String deviceCodeHash,
        Client client,
        Scope scope,
        Instant expiresAt,
        int interval,
        @Nullable Instant lastPoll,
        @Nullable Decision decision) {
    public static final Table TABLE =
            Table.named("device_requests").searchableBy("deviceCodeHash").orderedBy("expiresAt");
    static final Repository<DeviceRequest> REPOSITORY =
            new Repository<>(TABLE, DeviceRequest.class, DeviceRequest::userCode);

    /** A poll that was sent on time can arrive a little early, if the one before it was slow. */
    private static final Duration JITTER = Duration.ofMillis(500);

    private static final int SLOW_DOWN_SECONDS = 5;

    public record Decision(String user, boolean approved) {}

    boolean isPolledTooSoonAt(Instant now) {
        return lastPoll != null && now.plus(JITTER).isBefore(lastPoll.plusSeconds(interval));
    }

    DeviceRequest polledAt(Instant now) {
        int next = isPolledTooSoonAt(now) ? interval + SLOW_DOWN_SECONDS : interval;
        return new DeviceRequest(userCode, deviceCodeHash, client, scope, expiresAt, next, now, decision);
    }

    DeviceRequest decided(Decision made) {
        return new DeviceRequest(userCode, deviceCodeHash, client, scope, expiresAt, interval, lastPoll, made);
    }
}
