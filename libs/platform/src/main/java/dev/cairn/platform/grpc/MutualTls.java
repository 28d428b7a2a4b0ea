package dev.cairn.platform.grpc;

import io.grpc.netty.GrpcSslContexts;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.quarkus.runtime.configuration.ConfigurationException;
import java.io.File;
import java.nio.file.Path;
import java.util.function.BiFunction;
import javax.net.ssl.SSLException;

/** One certificate that a service shows both as server and as client, in the layout of a Kubernetes TLS secret. */
record MutualTls(Path folder) {
    SslContext forServer() {
        return load((certificate, key) ->
                GrpcSslContexts.forServer(certificate, key).clientAuth(ClientAuth.REQUIRE));
    }

    SslContext forClient() {
        return load((certificate, key) -> GrpcSslContexts.forClient().keyManager(certificate, key));
    }

    private SslContext load(BiFunction<File, File, SslContextBuilder> identified) {
        try {
            return identified
                    .apply(file("tls.crt"), file("tls.key"))
                    .trustManager(file("ca.crt"))
                    .build();
        } catch (SSLException | IllegalArgumentException e) {
            throw new ConfigurationException(
                    "CAIRN_GRPC_TLS_FOLDER must hold tls.crt, tls.key (PKCS #8) and ca.crt as PEM. " + e.getMessage(),
                    e);
        }
    }

    private File file(String name) {
        return folder.resolve(name).toFile();
    }
}
