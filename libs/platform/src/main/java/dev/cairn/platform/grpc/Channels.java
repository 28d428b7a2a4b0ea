package dev.cairn.platform.grpc;

import com.google.protobuf.Message;
import dev.cairn.platform.identity.ServiceCredential;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.netty.NettyChannelBuilder;
import io.quarkus.scheduler.Scheduled;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Opens connections to other services, and closes them at shutdown. */
@Singleton
public final class Channels {
    private static final int MAX_REPLY_BYTES = 64 << 20;

    private final List<ManagedChannel> open = new CopyOnWriteArrayList<>();
    private final ServiceCredential credential;
    private final GrpcSettings settings;

    Channels(ServiceCredential credential, GrpcSettings settings) {
        this.settings = settings;
        this.credential = credential;
    }

    /** Calls are spread over all the addresses that the host has. */
    public <Q extends Message, R extends Message> EnvelopeClient<Q, R> connect(
            String service, String address, MethodDescriptor<Q, R> method, Q requestPrototype) {
        NettyChannelBuilder builder = NettyChannelBuilder.forTarget("dns:///" + address)
                .defaultLoadBalancingPolicy("round_robin")
                .maxInboundMessageSize(MAX_REPLY_BYTES)
                // A call that a closing connection never took is sent again, but only if it fits these buffers.
                .perRpcBufferLimit(MAX_REPLY_BYTES)
                .retryBufferSize(4L * MAX_REPLY_BYTES);
        settings.tlsFolder()
                .ifPresentOrElse(
                        folder -> builder.sslContext(new MutualTls(folder).forClient()), builder::usePlaintext);
        ManagedChannel channel = builder.build();
        open.add(channel);
        return new EnvelopeClient<>(service, channel, method, requestPrototype, credential);
    }

    /** Left alone, a channel waits up to two minutes before it tries a replica that was away, and calls only the rest. */
    @Scheduled(every = "2s", delayed = "2s")
    void reconnect() {
        open.forEach(ManagedChannel::resetConnectBackoff);
    }

    @PreDestroy
    void close() {
        open.forEach(ManagedChannel::shutdownNow);
    }
}
