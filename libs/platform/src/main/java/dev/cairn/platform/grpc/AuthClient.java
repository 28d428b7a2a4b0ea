package dev.cairn.platform.grpc;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.cairn.platform.ServiceSettings;
import dev.cairn.platform.identity.AccessToken;
import dev.cairn.platform.identity.Authenticator;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.Scope;
import dev.cairn.platform.identity.UserDirectory;
import dev.cairn.proto.auth.v1.AuthServiceGrpc;
import dev.cairn.proto.auth.v1.CallRequest;
import dev.cairn.proto.auth.v1.CallResponse;
import dev.cairn.proto.auth.v1.FindUsersReply;
import dev.cairn.proto.auth.v1.FindUsersRequest;
import dev.cairn.proto.auth.v1.GetSigningKeysReply;
import dev.cairn.proto.auth.v1.GetSigningKeysRequest;
import dev.cairn.proto.auth.v1.IdentifyReply;
import dev.cairn.proto.auth.v1.IdentifyRequest;
import dev.cairn.proto.auth.v1.User;
import io.quarkus.arc.DefaultBean;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The auth service as the other two see it. They verify an access token themselves and ask only whether its session
 * still stands, so a forged token costs the auth service nothing.
 */
@DefaultBean
@ApplicationScoped
public class AuthClient implements Authenticator, UserDirectory {
    /** Counted from the question, so that a slow answer cannot stretch a revocation past five seconds. */
    private static final Duration TRUSTED_FOR = Duration.ofSeconds(3);

    private static final Duration DEADLINE = Duration.ofSeconds(5);

    private record Answer(Optional<Caller> holder, Instant trustedUntil) {}

    private final EnvelopeClient<CallRequest, CallResponse> auth;
    private final String issuer;
    private final Clock clock;
    private final LoadingCache<String, Answer> answers;
    private final LoadingCache<String, String> keySetByIssuer;

    AuthClient(Channels channels, ServiceSettings settings, Clock clock) {
        this.clock = clock;
        auth = channels.connect(
                "auth", settings.authAddress(), AuthServiceGrpc.getCallMethod(), CallRequest.getDefaultInstance());
        issuer = AccessToken.issuerAt(settings.publicUrl());
        answers = Caffeine.newBuilder()
                .expireAfter(Expiry.<String, Answer>creating(
                        (token, answer) -> Duration.between(clock.instant(), answer.trustedUntil())))
                .maximumSize(10_000)
                .build(this::examine);
        keySetByIssuer = Caffeine.newBuilder().expireAfterWrite(TRUSTED_FOR).build(only -> fetchKeySet());
    }

    @Override
    public Optional<Caller> identify(String token) {
        return answers.get(token).holder();
    }

    @Override
    public Optional<Caller> standIn(String name) {
        FindUsersRequest request = FindUsersRequest.newBuilder().addNames(name).build();
        return auth.call(request, FindUsersReply.class, Caller.ANONYMOUS, DEADLINE).getUsersList().stream()
                .findFirst()
                .map(AuthClient::standIn);
    }

    private static Caller standIn(User user) {
        return new Caller(user.getName(), user.getAdmin(), user.getAdmin() ? Scope.ADMIN : Scope.WRITE, "");
    }

    private Answer examine(String token) {
        Instant now = clock.instant();
        Instant trustedUntil = now.plus(TRUSTED_FOR);
        if (!AccessToken.resembles(token)) {
            return new Answer(ask(IdentifyRequest.newBuilder().setToken(token).build(), token), trustedUntil);
        }
        return AccessToken.verify(token, keySetByIssuer.get(issuer), issuer, now)
                .map(verified -> new Answer(
                        holderOfSession(verified, token), Collections.min(List.of(trustedUntil, verified.expiresAt()))))
                .orElse(new Answer(Optional.empty(), now));
    }

    private Optional<Caller> holderOfSession(AccessToken verified, String token) {
        return ask(IdentifyRequest.newBuilder().setSessionId(verified.session()).build(), token)
                .filter(holder -> holder.name().equals(verified.user()));
    }

    private String fetchKeySet() {
        return auth.call(
                        GetSigningKeysRequest.getDefaultInstance(),
                        GetSigningKeysReply.class,
                        Caller.ANONYMOUS,
                        DEADLINE)
                .getKeySet();
    }

    private Optional<Caller> ask(IdentifyRequest request, String token) {
        IdentifyReply reply = auth.call(request, IdentifyReply.class, Caller.ANONYMOUS, DEADLINE);
        Scope scope = switch (reply.getScope()) {
            case SCOPE_ADMIN -> Scope.ADMIN;
            case SCOPE_WRITE -> Scope.WRITE;
            case SCOPE_READ, SCOPE_UNSPECIFIED, UNRECOGNIZED -> Scope.READ;
        };
        return reply.getActive()
                ? Optional.of(new Caller(reply.getUser(), reply.getAdmin(), scope, token))
                : Optional.empty();
    }
}
