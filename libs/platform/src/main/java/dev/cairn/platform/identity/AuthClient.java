package dev.cairn.platform.identity;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.cairn.platform.ServiceSettings;
import dev.cairn.platform.grpc.Channels;
import dev.cairn.platform.grpc.EnvelopeClient;
import dev.cairn.proto.auth.v1.AuthServiceGrpc;
import dev.cairn.proto.auth.v1.CallRequest;
import dev.cairn.proto.auth.v1.CallResponse;
import dev.cairn.proto.auth.v1.FindUsersReply;
import dev.cairn.proto.auth.v1.FindUsersRequest;
import dev.cairn.proto.auth.v1.IdentifyReply;
import dev.cairn.proto.auth.v1.IdentifyRequest;
import dev.cairn.proto.auth.v1.User;
import io.quarkus.arc.DefaultBean;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.Optional;

/** The auth service as the other two see it. */
@DefaultBean
@ApplicationScoped
public class AuthClient implements Authenticator, Directory {
    /** With the call's own deadline, this keeps a revocation from taking more than five seconds. */
    private static final Duration TRUSTED_FOR = Duration.ofSeconds(3);

    private static final Duration DEADLINE = Duration.ofSeconds(5);

    private final EnvelopeClient<CallRequest, CallResponse> auth;
    private final Cache<String, Optional<Caller>> answers = Caffeine.newBuilder()
            .expireAfterWrite(TRUSTED_FOR)
            .maximumSize(10_000)
            .build();

    AuthClient(Channels channels, ServiceSettings settings) {
        auth = channels.connect(
                "auth", settings.authAddress(), AuthServiceGrpc.getCallMethod(), CallRequest.getDefaultInstance());
    }

    @Override
    public Optional<Caller> identify(String token) {
        return answers.get(token, this::ask);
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

    private Optional<Caller> ask(String token) {
        IdentifyRequest request = IdentifyRequest.newBuilder().setToken(token).build();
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
