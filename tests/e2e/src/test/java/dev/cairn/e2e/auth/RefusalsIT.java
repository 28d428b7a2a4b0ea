package dev.cairn.e2e.auth;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.PlainHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Command;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.User;
import dev.cairn.proto.auth.v1.AuthServiceGrpc;
import dev.cairn.proto.auth.v1.CallRequest;
import dev.cairn.proto.auth.v1.FindUsersRequest;
import dev.cairn.proto.auth.v1.GetSigningKeysRequest;
import dev.cairn.proto.auth.v1.IdentifyRequest;
import io.grpc.Status;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What must not get in, at any service and by either protocol. */
class RefusalsIT {
    private static final Cairn cairn = Cairn.shared();
    private static final OAuth oauth = new OAuth(cairn);
    private static final Doors doors = new Doors(cairn);

    private static Response tokens;
    private static Forger forger;

    @BeforeAll
    static void signIn() throws Exception {
        tokens = oauth.signIn(cairn.newUser());
        forger = Forger.of(cairn, tokens.string("/access_token"));
    }

    static Stream<Named<String>> wrongTokens() throws Exception {
        SignedJWT genuine = forger.genuine();
        SignedJWT symmetric = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.HS256)
                        .type(genuine.getHeader().getType())
                        .keyID(forger.key().getKeyID())
                        .build(),
                genuine.getJWTClaimsSet());
        symmetric.sign(new MACSigner(forger.key().toECPublicKey().getEncoded()));
        PlainHeader none =
                new PlainHeader.Builder().type(genuine.getHeader().getType()).build();
        return Stream.of(
                Named.of("alg: none", new PlainJWT(none, genuine.getJWTClaimsSet()).serialize()),
                Named.of("the public key as an HMAC secret", symmetric.serialize()),
                Named.of(
                        "another key",
                        new Forger(genuine, new ECKeyGenerator(Curve.P_256).generate()).withClaim("jti", "copy")),
                Named.of("another issuer", forger.withClaim("iss", "https://other.example.org")),
                Named.of("another audience", forger.withClaim("aud", "cairn-cli")),
                Named.of("another user's session", forger.withClaim("sub", "admin")),
                Named.of("no session", forger.withClaim("sid", null)),
                Named.of("no expiry", forger.withClaim("exp", null)),
                Named.of("expired", forger.expired()),
                Named.of("an ID token's type", forger.withType(JOSEObjectType.JWT)),
                Named.of("a refresh token", tokens.string("/refresh_token")),
                Named.of("an unknown API key", "cairn_" + "A".repeat(43)),
                Named.of("no token at all, with dots", "a.b.c"));
    }

    @ParameterizedTest
    @MethodSource("wrongTokens")
    void aWrongTokenIsRefusedEverywhere(String token) {
        doors.assertShutTo(token);
        assertThat(cairn.anonymous()
                        .post("/v1/auth/validate", Map.of("token", token))
                        .text())
                .isEqualTo("{\"active\":false}");
    }

    @Test
    void aCopyWithNothingWrongIsAccepted() throws Exception {
        doors.assertOpenTo(forger.withClaim("jti", "copy"));
    }

    @Test
    void noTokenIsRefused() {
        cairn.anonymous().get("/v1/auth/me").expectProblem(401, "unauthenticated");
        cairn.anonymous().post("/v1/records", Map.of("title", "Nobody's")).expectProblem(401, "unauthenticated");
        assertThat(doors.overGrpc(null)).isEqualTo(Status.Code.UNAUTHENTICATED);
    }

    @Test
    void aDeviceCodeIsRefusedTheSecondTimeAndIsNoToken() {
        Response codes = oauth.startDeviceFlow();
        Browser browser = Browser.of(cairn.newUser());
        browser.approve(browser.open(codes.string("/verification_uri_complete")));
        oauth.poll(codes).expect(200);

        assertThat(OAuth.errorOf(oauth.poll(codes))).isEqualTo("invalid_grant");
        doors.assertShutTo(codes.string("/device_code"));
    }

    static Stream<CallRequest.Builder> internalCalls() {
        return Stream.of(
                CallRequest.newBuilder()
                        .setIdentify(IdentifyRequest.newBuilder().setToken("any")),
                CallRequest.newBuilder()
                        .setFindUsers(FindUsersRequest.newBuilder().addNames("admin")),
                CallRequest.newBuilder().setGetSigningKeys(GetSigningKeysRequest.getDefaultInstance()));
    }

    @ParameterizedTest
    @MethodSource("internalCalls")
    void anInternalCallNeedsTheServiceCredentialEvenFromAnAdmin(CallRequest.Builder request) {
        Function<String, Status.Code> callWith = secret -> doors.call(
                "auth-service",
                cairn.admin().token(),
                secret,
                channel -> AuthServiceGrpc.newBlockingStub(channel)
                        .call(request.setHeader(Doors.HEADER).build()));

        assertThat(Stream.of(null, "wrong", cairn.serviceSecret()).map(callWith))
                .containsExactly(Status.Code.UNAUTHENTICATED, Status.Code.UNAUTHENTICATED, Status.Code.OK);
    }

    @Test
    void theServiceCredentialIsNoBearerToken() {
        doors.assertShutTo(cairn.serviceSecret());
    }

    @Test
    void revokingAKeyOrSessionOrDisablingAUserReachesEveryService() {
        User user = cairn.newUser();
        User disabled = cairn.newUser();
        Response key = user.post("/v1/auth/keys", Map.of("name", "doomed")).expect(201);
        Response session = oauth.signIn(user);
        List<String> doomed = List.of(
                key.string("/key"),
                session.string("/access_token"),
                disabled.token(),
                oauth.signIn(disabled).string("/access_token"));
        doomed.forEach(doors::assertOpenTo);

        user.delete(key.header("Location")).expect(204);
        oauth.post("revoke", Map.of("token", session.string("/refresh_token"))).expect(200);
        cairn.admin()
                .patch("/v1/auth/users/" + disabled.name(), Map.of("disabled", true))
                .expect(200);

        doomed.forEach(doors::awaitShutTo);
        doors.assertOpenTo(user.token());
        assertThat(cairn.service("auth-service").log())
                .contains("dev.cairn.audit", "session.started", "session.ended", "key.revoked", key.string("/id"))
                .doesNotContain(doomed)
                .doesNotContain(session.string("/refresh_token"));
    }

    @Test
    void aReadKeyCannotWriteAnywhere() {
        User user = cairn.newUser();
        User reader = user.withToken(user.post("/v1/auth/keys", Map.of("name", "reader", "scopes", List.of("read")))
                .string("/key"));

        doors.assertOpenTo(reader.token());
        reader.post("/v1/auth/keys", Map.of("name", "wider")).expectProblem(403, "forbidden");
        reader.post("/v1/records", Map.of("title", "Run")).expectProblem(403, "forbidden");
        reader.post("/v1/schemas", Map.of("name", user.name(), "definition", Map.of()))
                .expectProblem(403, "forbidden");
    }

    @ParameterizedTest
    @CsvSource({
        "device, client_id=stranger, invalid_client",
        "device, client_id=cairn-web, unauthorized_client",
        "device, client_id=cairn-cli&scope=all, invalid_scope",
        "device, '', invalid_request",
        "token, grant_type=password, unsupported_grant_type",
        "token, grant_type=refresh_token, invalid_request",
        "token, grant_type=refresh_token&refresh_token=%00, invalid_grant",
        "token, grant_type=refresh_token&refresh_token=%zz, invalid_request",
        "token, grant_type=refresh_token&refresh_token=a&refresh_token=b, invalid_request"
    })
    void aBadOAuthRequestGetsOAuthsError(String route, String form, String error) {
        Response answer = cairn.anonymous()
                .request("POST", "/v1/auth/" + route)
                .body("application/x-www-form-urlencoded", form)
                .send();

        assertThat(OAuth.errorOf(answer)).isEqualTo(error);
    }

    @ParameterizedTest
    @CsvSource({"auth, ''", "schema, short", "data, change-me-to-something-long-and-random"})
    void aServiceDoesNotStartWithAMissingOrDevelopmentSecret(String service, String secret) {
        Command.Run run = Command.service(service + "-service")
                .env(Map.of(
                        "CAIRN_SERVICE_SECRET",
                        secret,
                        "CAIRN_STORE_URL",
                        cairn.storeUrl(),
                        "CAIRN_HTTP_PORT",
                        "0",
                        "CAIRN_GRPC_PORT",
                        "0",
                        "CAIRN_MANAGEMENT_PORT",
                        "0"))
                .start();

        assertThat(run.exitCode()).isNotZero();
        assertThat(run.out() + run.err()).contains("CAIRN_SERVICE_SECRET");
    }
}
