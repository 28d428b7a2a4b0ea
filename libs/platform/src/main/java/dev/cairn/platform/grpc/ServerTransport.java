package dev.cairn.platform.grpc;

import io.grpc.netty.NettyServerBuilder;
import io.quarkus.arc.Unremovable;
import io.quarkus.grpc.api.ServerBuilderCustomizer;
import io.quarkus.grpc.runtime.config.GrpcServerConfiguration;
import io.vertx.grpc.VertxServerBuilder;
import jakarta.inject.Singleton;
import java.util.concurrent.TimeUnit;

/** Applies {@link GrpcSettings} to this service's own gRPC server. */
@Singleton
@Unremovable
final class ServerTransport implements ServerBuilderCustomizer<VertxServerBuilder> {
    private final GrpcSettings settings;

    ServerTransport(GrpcSettings settings) {
        this.settings = settings;
    }

    @Override
    public void customize(GrpcServerConfiguration configuration, VertxServerBuilder server) {
        applyTo(server.nettyBuilder());
    }

    void applyTo(NettyServerBuilder server) {
        settings.tlsFolder().ifPresent(folder -> server.sslContext(new MutualTls(folder).forServer()));
        settings.connectionAge().ifPresent(age -> server.maxConnectionAge(age.toMillis(), TimeUnit.MILLISECONDS));
    }
}
