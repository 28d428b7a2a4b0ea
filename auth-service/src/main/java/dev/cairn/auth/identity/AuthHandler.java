package dev.cairn.auth.identity;

import dev.cairn.auth.tokens.SigningKeys;
import dev.cairn.auth.users.Users;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.grpc.EnvelopeRouter;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.Rule;
import dev.cairn.platform.identity.ServiceCredential;
import dev.cairn.proto.auth.v1.AuthServiceGrpc;
import dev.cairn.proto.auth.v1.CallRequest;
import dev.cairn.proto.auth.v1.CallResponse;
import dev.cairn.proto.auth.v1.FindUsersReply;
import dev.cairn.proto.auth.v1.FindUsersRequest;
import dev.cairn.proto.auth.v1.GetSigningKeysReply;
import dev.cairn.proto.auth.v1.GetSigningKeysRequest;
import dev.cairn.proto.auth.v1.IdentifyReply;
import dev.cairn.proto.auth.v1.IdentifyRequest;
import dev.cairn.proto.auth.v1.Scope;
import dev.cairn.proto.auth.v1.User;
import io.grpc.stub.StreamObserver;
import io.quarkus.grpc.GrpcService;
import io.smallrye.common.annotation.Blocking;
import java.util.Optional;

/** What the other services ask. */
@GrpcService
public class AuthHandler extends AuthServiceGrpc.AuthServiceImplBase {
    private static final int MAX_NAMES = 1000;

    private final Credentials credentials;
    private final Users users;
    private final EnvelopeRouter<CallResponse> router;

    AuthHandler(Credentials credentials, Users users, SigningKeys signingKeys, ServiceCredential serviceCredential) {
        this.credentials = credentials;
        this.users = users;
        router = new EnvelopeRouter<>(CallResponse.getDefaultInstance(), credentials, serviceCredential)
                .on(IdentifyRequest.class, Rule.SERVICE, (caller, request) -> identify(request))
                .on(
                        GetSigningKeysRequest.class,
                        Rule.SERVICE,
                        (caller, request) -> GetSigningKeysReply.newBuilder()
                                .setKeySet(signingKeys.publicKeys())
                                .build())
                .on(FindUsersRequest.class, Rule.SERVICE, (caller, request) -> findUsers(request));
    }

    @Override
    @Blocking
    public void call(CallRequest request, StreamObserver<CallResponse> replies) {
        router.serve(request, replies);
    }

    private IdentifyReply identify(IdentifyRequest request) {
        Optional<Caller> holder = request.hasSessionId()
                ? credentials.holderOfSession(request.getSessionId(), "")
                : credentials.identify(request.getToken());
        return holder.map(AuthHandler::active).orElse(IdentifyReply.getDefaultInstance());
    }

    private static IdentifyReply active(Caller holder) {
        Scope scope = switch (holder.scope()) {
            case READ -> Scope.SCOPE_READ;
            case WRITE -> Scope.SCOPE_WRITE;
            case ADMIN -> Scope.SCOPE_ADMIN;
        };
        return IdentifyReply.newBuilder()
                .setActive(true)
                .setUser(holder.name())
                .setAdmin(holder.admin())
                .setScope(scope)
                .build();
    }

    private FindUsersReply findUsers(FindUsersRequest request) {
        if (request.getNamesCount() > MAX_NAMES) {
            throw ErrorCode.TOO_LARGE.because("Ask about at most %d users at a time.", MAX_NAMES);
        }
        FindUsersReply.Builder reply = FindUsersReply.newBuilder();
        users.findAll(request.getNamesList())
                .forEach(user -> reply.addUsers(User.newBuilder()
                        .setName(user.name())
                        .setAdmin(user.admin())
                        .setDisabled(user.disabled())));
        return reply.build();
    }
}
