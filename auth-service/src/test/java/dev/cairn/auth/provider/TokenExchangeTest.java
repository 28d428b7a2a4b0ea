package dev.cairn.auth.provider;

import static dev.cairn.auth.AuthFixture.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.auth.AuthFixture;
import dev.cairn.auth.Secrets;
import dev.cairn.auth.oauth.OAuthError;
import dev.cairn.auth.users.Enrolment;
import dev.cairn.auth.users.User;
import dev.cairn.json.Json;
import dev.cairn.platform.errors.ErrorCode;
import java.io.IOException;
import java.util.List;
import org.jose4j.lang.JoseException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TokenExchangeTest {
    private static final AuthFixture auth = new AuthFixture();

    @AutoClose
    private final SmallProvider site = new SmallProvider();

    private final ProviderSettings settings = site.settings(List.of("groups=physics"));
    private final Provider provider = new Provider(settings);
    private final Enrolment enrolment = new Enrolment(auth.store, auth.clock);
    private final TokenExchange exchange =
            new TokenExchange(provider, settings, new Admission(settings, enrolment), auth.clock);

    TokenExchangeTest() throws IOException {}

    @Test
    void aJwtAndAnOpaqueTokenOfOneSubjectAreOneUser() throws JoseException {
        User user = exchange.holderOf(site.signed(claims("{\"preferred_username\": \"noether\"}")));

        assertThat(user.name()).isEqualTo("noether");
        assertThat(user.admin()).isFalse();
        assertThat(exchange.holderOf(site.opaque(claims("{\"aud\": [\"other\", \"cairn\"]}"))))
                .isEqualTo(user);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"iss": "https://other.example.org"} | another issuer
            {"aud": "another-service"}           | audience
            {"aud": []}                          | audience
            {"exp": 1000000000}                  | expired
            {"typ": "ID"}                        | not an access token
            {"at_hash": "x"}                     | not an access token
            {"token_type": "refresh_token"}      | not an access token
            {"groups": ["history"]}              | not among those
            {"sub": ""}                          | sub is missing
            """)
    void aTokenWithAFaultIsRefusedInEitherForm(String fault, String reason) throws JoseException {
        for (String token : List.of(site.signed(claims(fault)), site.opaque(claims(fault)))) {
            assertThatThrownBy(() -> exchange.holderOf(token)).hasMessageContaining(reason);
        }
    }

    @Test
    void aTokenThatTheProviderDidNotMakeIsRefused() throws JoseException {
        String unsigned = Secrets.base64url("{\"alg\":\"none\"}".getBytes(UTF_8)) + "."
                + Secrets.base64url(Json.bytes(claims("{}"))) + ".";

        for (String token : List.of(unsigned, SmallProvider.signed(claims("{}"), SmallProvider.newKey()), "unknown")) {
            assertRefused(OAuthError.INVALID_REQUEST, () -> exchange.holderOf(token));
        }
    }

    @Test
    void anAdminNeedNotBeAllowedAsWell() throws JoseException {
        assertThat(exchange.holderOf(site.signed(claims("{\"groups\": [\"operators\"]}")))
                        .admin())
                .isTrue();
    }

    @Test
    void aProviderThatIsDownIsNotTakenForABadToken() throws JoseException {
        List<String> tokens = List.of(site.signed(claims("{}")), site.opaque(claims("{}")));
        provider.discover();
        site.close();

        tokens.forEach(token -> assertRefused(ErrorCode.UNAVAILABLE, () -> exchange.holderOf(token)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"issuer", "authorization_endpoint", "token_endpoint", "jwks_uri", "introspection_endpoint"})
    void aFieldMissingFromDiscoveryIsNamed(String field) {
        site.discovery.remove(field);

        assertThatThrownBy(() -> exchange.holderOf(site.opaque(claims("{}")))).hasMessageContaining(field);
    }

    @Test
    void aProviderWithNoWordOnWhoMaySignInStopsTheStart() {
        assertThatThrownBy(() -> new Admission(site.settings(null), enrolment))
                .hasMessageContaining("CAIRN_OIDC_ALLOW");
    }

    private ObjectNode claims(String changes) {
        return Json.object()
                .put("iss", site.issuer)
                .put("sub", "1")
                .put("aud", SmallProvider.CLIENT)
                .put("exp", auth.clock.instant().getEpochSecond() + 60)
                .put("groups", "physics")
                .setAll((ObjectNode) Json.parse(changes));
    }
}
