package dev.cairn.auth.device;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.cairn.auth.PublicUrl;
import dev.cairn.auth.Secrets;
import dev.cairn.auth.device.DeviceRequest.Decision;
import dev.cairn.auth.oauth.Client;
import dev.cairn.auth.oauth.OAuthError;
import dev.cairn.auth.sessions.SignIns.Approval;
import dev.cairn.auth.sessions.SignedOut;
import dev.cairn.platform.Hashes;
import dev.cairn.platform.identity.Scope;
import dev.cairn.platform.operations.AuditLog;
import dev.cairn.store.Documents;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Value.Path;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The steps of the device flow. All its state is in the store, so each step may reach another replica. */
@Singleton
public final class DeviceFlow {
    static final String PAGE = "/v1/auth/activate";
    static final Duration LIFETIME = Duration.ofMinutes(10);
    static final int INTERVAL_SECONDS = 2;

    /** Until then a late poll is told that its code has expired, and not that it is unknown. */
    private static final Duration KEPT_AFTER_EXPIRY = Duration.ofHours(1);

    public record DeviceCodes(
            @JsonProperty("device_code") String deviceCode,
            @JsonProperty("user_code") String userCode,
            @JsonProperty("verification_uri") String verificationUri,
            @JsonProperty("verification_uri_complete") String verificationUriComplete,
            @JsonProperty("expires_in") long expiresIn,
            int interval) {}

    private final Store store;
    private final PublicUrl publicUrl;
    private final Clock clock;

    public DeviceFlow(Store store, PublicUrl publicUrl, Clock clock) {
        this.store = store;
        this.publicUrl = publicUrl;
        this.clock = clock;
    }

    public DeviceCodes begin(Client client, Scope scope) {
        Client.CLI.require(client);
        String deviceCode = Secrets.next();
        Instant expiresAt = clock.instant().plus(LIFETIME);
        String userCode = store.transaction(transaction -> {
            UserCode free = Stream.generate(UserCode::random)
                    .filter(code -> DeviceRequest.REPOSITORY
                            .get(transaction, code.letters())
                            .isEmpty())
                    .findFirst()
                    .orElseThrow();
            DeviceRequest.REPOSITORY.insert(
                    transaction,
                    new DeviceRequest(
                            free.letters(),
                            Hashes.sha256(deviceCode),
                            client,
                            scope,
                            expiresAt,
                            INTERVAL_SECONDS,
                            null,
                            null));
            return free.shown();
        });
        String page = publicUrl.at(PAGE);
        return new DeviceCodes(
                deviceCode, userCode, page, page + "?user_code=" + userCode, LIFETIME.toSeconds(), INTERVAL_SECONDS);
    }

    /** The request that waits under a code that the user typed. A wrong code counts against the user. */
    public Optional<DeviceRequest> review(String user, String typed) {
        return store.transaction(
                transaction -> waiting(transaction, user, typed).map(Stored::value));
    }

    /** False if nothing waits under that code. */
    public boolean decide(String user, String typed, boolean approved) {
        Optional<DeviceRequest> decided = store.transaction(transaction -> waiting(transaction, user, typed)
                .map(request -> DeviceRequest.REPOSITORY
                        .replace(transaction, request, request.value().decided(new Decision(user, approved)))
                        .value()));
        decided.ifPresent(request -> AuditLog.write(
                user,
                approved ? "device.approved" : "device.denied",
                Map.of("client", request.client().id())));
        return decided.isPresent();
    }

    /** Gives the approval once, or throws the OAuth error that tells the program how to go on. */
    public Approval poll(Client client, String deviceCode) {
        Client.CLI.require(client);
        Instant now = clock.instant();
        DeviceRequest request = store.transaction(transaction -> notePoll(transaction, deviceCode, now));
        Decision decision = request.decision();
        if (decision == null) {
            throw request.isPolledTooSoonAt(now)
                    ? OAuthError.SLOW_DOWN.because("Leave five seconds more between polls.")
                    : OAuthError.AUTHORIZATION_PENDING.because("The sign-in has not been approved yet.");
        }
        if (!decision.approved()) {
            throw OAuthError.ACCESS_DENIED.because("The sign-in was denied.");
        }
        return new Approval(decision.user(), request.client(), request.scope(), "device code", null);
    }

    /** A code that was approved but not yet collected would start a new session. */
    public void withdraw(@Observes SignedOut signedOut) {
        store.atomically(transaction -> DeviceRequest.REPOSITORY.deleteAll(
                transaction,
                DeviceRequest.REPOSITORY
                        .scan(transaction, Filter.EVERYTHING)
                        .filter(request -> new Decision(signedOut.user(), true)
                                .equals(request.value().decision()))
                        .toList()));
    }

    public void forgetExpired() {
        Filter expired = Path.of("expiresAt").isBefore(clock.instant().minus(KEPT_AFTER_EXPIRY));
        DeviceRequest.REPOSITORY.deleteMatching(store, expired);
        Guesses.REPOSITORY.deleteMatching(store, expired);
    }

    /** Returns the request as it was before this poll. */
    private static DeviceRequest notePoll(Documents transaction, String deviceCode, Instant now) {
        Query byCode = Query.where(Path.of("deviceCodeHash").is(Hashes.sha256(deviceCode)));
        Stored<DeviceRequest> stored = DeviceRequest.REPOSITORY.find(transaction, byCode).items().stream()
                .findFirst()
                .orElseThrow(() -> OAuthError.INVALID_GRANT.because("The device code is unknown, or has been used."));
        DeviceRequest request = stored.value();
        if (!request.expiresAt().isAfter(now)) {
            throw OAuthError.EXPIRED_TOKEN.because("The code has expired. Start the sign-in again.");
        }
        if (request.decision() == null) {
            DeviceRequest.REPOSITORY.replace(transaction, stored, request.polledAt(now));
        } else if (request.decision().approved()) {
            DeviceRequest.REPOSITORY.delete(transaction, stored);
        }
        return request;
    }

    private Optional<Stored<DeviceRequest>> waiting(Documents transaction, String user, String typed) {
        Instant now = clock.instant();
        Optional<Stored<DeviceRequest>> request = UserCode.parse(typed)
                .flatMap(code -> DeviceRequest.REPOSITORY.get(transaction, code.letters()))
                .filter(found -> found.value().decision() == null
                        && found.value().expiresAt().isAfter(now));
        Guesses.count(transaction, user, request.isPresent(), now);
        return request;
    }
}
