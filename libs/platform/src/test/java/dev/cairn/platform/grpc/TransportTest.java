package dev.cairn.platform.grpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.platform.Configured;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.ServiceCredential;
import dev.cairn.proto.auth.v1.AuthServiceGrpc;
import dev.cairn.proto.auth.v1.CallRequest;
import dev.cairn.proto.auth.v1.CallResponse;
import dev.cairn.proto.auth.v1.GetSigningKeysReply;
import dev.cairn.proto.auth.v1.GetSigningKeysRequest;
import io.grpc.Attributes;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServerTransportFilter;
import io.grpc.Status;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.ServerCalls;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class TransportTest {
    @TempDir
    static Path folders;

    private final List<Runnable> cleanUp = new ArrayList<>();
    private final AtomicInteger connections = new AtomicInteger();
    private final Queue<RuntimeException> failures = new ConcurrentLinkedQueue<>();

    @BeforeAll
    static void makeCertificates() throws Exception {
        selfSigned("ours");
        selfSigned("stranger");
        // The stranger trusts our server, so only the server can be the one that refuses.
        Files.copy(folders.resolve("ours/tls.crt"), folders.resolve("ours/ca.crt"));
        Files.copy(folders.resolve("ours/tls.crt"), folders.resolve("stranger/ca.crt"));
    }

    @AfterEach
    void stop() {
        cleanUp.forEach(Runnable::run);
    }

    @Test
    void onlyAClientWithATrustedCertificateIsServed() throws IOException {
        int port = serve(tls("ours"));
        assertThat(client(port, tls("ours")).get()).isEqualTo("keys");
        assertThatThrownBy(client(port, tls("stranger"))::get).isInstanceOf(Refusal.class);
        assertThatThrownBy(client(port, Map.of())::get).isInstanceOf(Refusal.class);
    }

    @Test
    void aServerWithAnUnknownCertificateIsNotCalled() throws IOException {
        assertThatThrownBy(client(serve(tls("stranger")), tls("ours"))::get).isInstanceOf(Refusal.class);
    }

    @Test
    void aMissingFileIsNamedWithItsSetting() {
        assertThatThrownBy(() -> serve(tls("absent"))).hasMessageContainingAll("CAIRN_GRPC_TLS_FOLDER", "absent");
    }

    @Test
    void anOldConnectionIsReplacedWithoutFailingACall() throws IOException {
        Supplier<String> call = client(serve(Map.of("cairn.grpc.connection-age", "PT0.2S")), Map.of());
        while (connections.get() < 4) {
            assertThat(call.get()).isEqualTo("keys");
        }
    }

    @Test
    void aCallThatIsLostIsSentAgainButNotForEver() throws IOException {
        Supplier<String> call = client(serve(Map.of()), Map.of());
        failures.addAll(Collections.nCopies(2, Status.UNAVAILABLE.asRuntimeException()));
        assertThat(call.get()).isEqualTo("keys");

        failures.addAll(Collections.nCopies(4, Status.UNAVAILABLE.asRuntimeException()));
        assertThatThrownBy(call::get).hasMessageContaining("The auth service is not available");
        assertThat(failures).hasSize(1);
    }

    @Test
    void aRefusalIsAnAnswerAndIsNotAskedForAgain() throws IOException {
        failures.add(WireErrors.toStatus(ErrorCode.UNAVAILABLE.because("No store.")));
        assertThatThrownBy(client(serve(Map.of()), Map.of())::get).hasMessage("No store.");
    }

    private static Map<String, String> tls(String name) {
        return Map.of("cairn.grpc.tls-folder", folders.resolve(name).toString());
    }

    private int serve(Map<String, String> settings) throws IOException {
        CallResponse reply = Protocol.wrap(
                CallResponse.getDefaultInstance(),
                GetSigningKeysReply.newBuilder().setKeySet("keys").build());
        NettyServerBuilder builder = NettyServerBuilder.forAddress(
                        new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .addService(ServerServiceDefinition.builder(AuthServiceGrpc.SERVICE_NAME)
                        .addMethod(AuthServiceGrpc.getCallMethod(), ServerCalls.asyncUnaryCall((request, replies) -> {
                            if (failures.isEmpty()) {
                                replies.onNext(reply);
                                replies.onCompleted();
                            } else {
                                replies.onError(failures.remove());
                            }
                        }))
                        .build())
                .addTransportFilter(new ServerTransportFilter() {
                    @Override
                    public Attributes transportReady(Attributes attributes) {
                        connections.incrementAndGet();
                        return attributes;
                    }
                });
        new ServerTransport(Configured.with(GrpcSettings.class, settings)).applyTo(builder);
        Server server = builder.build().start();
        cleanUp.add(server::shutdownNow);
        return server.getPort();
    }

    private Supplier<String> client(int port, Map<String, String> settings) {
        Channels channels =
                new Channels(new ServiceCredential("s".repeat(32)), Configured.with(GrpcSettings.class, settings));
        cleanUp.add(channels::close);
        EnvelopeClient<CallRequest, CallResponse> auth = channels.connect(
                "auth", "127.0.0.1:" + port, AuthServiceGrpc.getCallMethod(), CallRequest.getDefaultInstance());
        return () -> auth.call(
                        GetSigningKeysRequest.getDefaultInstance(),
                        GetSigningKeysReply.class,
                        Caller.ANONYMOUS,
                        Duration.ofSeconds(30))
                .getKeySet();
    }

    private static void selfSigned(String name) throws Exception {
        Path folder = Files.createDirectory(folders.resolve(name));
        Path file = folder.resolve("keys.p12");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", file.toString()));
        command.addAll(List.of("-genkeypair", "-alias", name, "-keyalg", "EC", "-storepass", "unused"));
        command.addAll(List.of("-dname", "CN=" + name, "-ext", "san=ip:127.0.0.1"));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        char[] password = "unused".toCharArray();
        KeyStore keys = KeyStore.getInstance(file.toFile(), password);
        writePem(
                folder.resolve("tls.crt"),
                "CERTIFICATE",
                keys.getCertificate(name).getEncoded());
        writePem(
                folder.resolve("tls.key"),
                "PRIVATE KEY",
                keys.getKey(name, password).getEncoded());
    }

    private static void writePem(Path file, String kind, byte[] content) throws IOException {
        String text = Base64.getMimeEncoder().encodeToString(content);
        Files.writeString(file, "-----BEGIN " + kind + "-----\n" + text + "\n-----END " + kind + "-----\n");
    }
}
