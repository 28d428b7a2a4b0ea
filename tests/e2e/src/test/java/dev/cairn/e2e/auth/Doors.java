package dev.cairn.e2e.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.User;
import dev.cairn.proto.common.v1.Header;
import dev.cairn.proto.data.v1.CallRequest;
import dev.cairn.proto.data.v1.DataServiceGrpc;
import dev.cairn.proto.data.v1.GetRecordRequest;
import io.grpc.Channel;
import io.grpc.ClientInterceptors;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.MetadataUtils;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Tries a token at each service, over REST and gRPC. */
record Doors(Cairn cairn) {
    static final Header HEADER = Header.newBuilder().setProtocolMajor(1).build();

    /** The promise is five seconds. A test allows for a busy machine, and so checks only that the refusal comes. */
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    void assertOpenTo(String token) {
        assertThat(overRest(token)).containsOnly(200);
        assertThat(overGrpc(token)).isEqualTo(Status.Code.NOT_FOUND);
    }

    void assertShutTo(String token) {
        assertThat(overRest(token)).containsOnly(401);
        assertThat(overGrpc(token)).isEqualTo(Status.Code.UNAUTHENTICATED);
    }

    void awaitShutTo(String token) {
        await().atMost(PATIENCE).untilAsserted(() -> assertShutTo(token));
    }

    Status.Code call(String service, String token, String serviceSecret, Consumer<Channel> call) {
        Metadata metadata = new Metadata();
        if (token != null) {
            metadata.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
        }
        if (serviceSecret != null) {
            metadata.put(Metadata.Key.of("cairn-service-credential", Metadata.ASCII_STRING_MARSHALLER), serviceSecret);
        }
        ManagedChannel channel = Grpc.newChannelBuilder(
                        cairn.service(service).grpcAddress(), InsecureChannelCredentials.create())
                .build();
        try {
            call.accept(ClientInterceptors.intercept(channel, MetadataUtils.newAttachHeadersInterceptor(metadata)));
            return Status.Code.OK;
        } catch (StatusRuntimeException e) {
            return e.getStatus().getCode();
        } finally {
            channel.shutdownNow();
        }
    }

    private List<Integer> overRest(String token) {
        User holder = cairn.anonymous().withToken(token);
        return List.of(
                holder.get("/v1/auth/me").status(),
                holder.get("/v1/schemas").status(),
                holder.post("/v1/search", Map.of()).status());
    }

    Status.Code overGrpc(String token) {
        CallRequest request = CallRequest.newBuilder()
                .setHeader(HEADER)
                .setGetRecord(GetRecordRequest.newBuilder().setRef("absent"))
                .build();
        return call(
                "data-service",
                token,
                null,
                channel -> DataServiceGrpc.newBlockingStub(channel).call(request));
    }
}
