package dev.cairn.e2e.data;

import com.google.protobuf.ByteString;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.User;
import dev.cairn.proto.common.v1.Header;
import dev.cairn.proto.data.v1.CallRequest;
import dev.cairn.proto.data.v1.CallResponse;
import dev.cairn.proto.data.v1.DataServiceGrpc;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.stub.MetadataUtils;
import java.util.concurrent.TimeUnit;

/** The data service over gRPC, as another program would call it. */
final class DataEnvelope {
    private static final ManagedChannel CHANNEL = Grpc.newChannelBuilder(
                    Cairn.shared().service("data-service").grpcAddress(), InsecureChannelCredentials.create())
            .build();

    private DataEnvelope() {}

    static CallRequest.Builder at(int major, int minor) {
        return CallRequest.newBuilder()
                .setHeader(Header.newBuilder().setProtocolMajor(major).setProtocolMinor(minor));
    }

    static CallResponse call(User user, CallRequest.Builder request) {
        Metadata metadata = new Metadata();
        if (user.token() != null) {
            metadata.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + user.token());
        }
        return DataServiceGrpc.newBlockingStub(CHANNEL)
                .withInterceptors(MetadataUtils.newAttachHeadersInterceptor(metadata))
                .withDeadlineAfter(60, TimeUnit.SECONDS)
                .call(request.build());
    }

    /** Single quotes stand for double ones. */
    static ByteString json(String text) {
        return ByteString.copyFromUtf8(text.replace('\'', '"'));
    }
}
