package dev.cairn.e2e.auth;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.AuthorizationGrant;
import com.nimbusds.oauth2.sdk.AuthorizationRequest;
import com.nimbusds.oauth2.sdk.AuthorizationResponse;
import com.nimbusds.oauth2.sdk.AuthorizationSuccessResponse;
import com.nimbusds.oauth2.sdk.OAuth2Error;
import com.nimbusds.oauth2.sdk.RefreshTokenGrant;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.TokenRevocationRequest;
import com.nimbusds.oauth2.sdk.as.AuthorizationServerMetadata;
import com.nimbusds.oauth2.sdk.device.DeviceAuthorizationGrantError;
import com.nimbusds.oauth2.sdk.device.DeviceAuthorizationRequest;
import com.nimbusds.oauth2.sdk.device.DeviceAuthorizationResponse;
import com.nimbusds.oauth2.sdk.device.DeviceAuthorizationSuccessResponse;
import com.nimbusds.oauth2.sdk.device.DeviceCodeGrant;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.token.Tokens;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.User;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The Nimbus OAuth SDK, told nothing but the issuer and a client id. */
class OAuthLibraryIT {
    private static final ClientID CLI = new ClientID("cairn-cli");
    private static final ClientID WEB = new ClientID("cairn-web");

    private final Cairn cairn = Cairn.shared();
    private final User user = cairn.newUser();
    private final AuthorizationServerMetadata server = AuthorizationServerMetadata.resolve(new Issuer(cairn.url()));

    OAuthLibraryIT() throws Exception {}

    @Test
    void completesTheDeviceFlowRefreshesAndRevokes() throws Exception {
        DeviceAuthorizationSuccessResponse codes = DeviceAuthorizationResponse.parse(new DeviceAuthorizationRequest(
                                server.getDeviceAuthorizationEndpointURI(), CLI, new Scope("read"))
                        .toHTTPRequest()
                        .send())
                .toSuccessResponse();
        AuthorizationGrant grant = new DeviceCodeGrant(codes.getDeviceCode());
        assertThat(request(CLI, grant).toErrorResponse().getErrorObject())
                .isEqualTo(DeviceAuthorizationGrantError.AUTHORIZATION_PENDING);
        Browser browser = Browser.of(user);
        browser.approve(browser.open(codes.getVerificationURIComplete().toString()));

        Tokens first = request(CLI, grant).toSuccessResponse().getTokens();
        Tokens second = request(CLI, new RefreshTokenGrant(first.getRefreshToken()))
                .toSuccessResponse()
                .getTokens();

        assertThat(second.getAccessToken().getScope()).isEqualTo(new Scope("read"));
        assertThat(subjectOf(second)).isEqualTo(user.name());
        assertThat(me(second).expect(200).at("/scopes")).hasSize(1);

        new TokenRevocationRequest(server.getRevocationEndpointURI(), CLI, second.getRefreshToken())
                .toHTTPRequest()
                .send()
                .ensureStatusCode(200);

        me(second).expect(401);
        assertThat(request(CLI, new RefreshTokenGrant(second.getRefreshToken()))
                        .toErrorResponse()
                        .getErrorObject())
                .isEqualTo(OAuth2Error.INVALID_GRANT);
    }

    @Test
    void signsTheWebInterfaceInByWayOfALinkAndOutAgain() throws Exception {
        CodeVerifier verifier = new CodeVerifier();
        URI home = URI.create(cairn.url() + "/");
        State state = new State("a b&c");
        String authorize = new AuthorizationRequest.Builder(ResponseType.CODE, WEB)
                .endpointURI(server.getAuthorizationEndpointURI())
                .redirectionURI(home)
                .state(state)
                .codeChallenge(verifier, CodeChallengeMethod.S256)
                .build()
                .toURI()
                .toString();
        Browser browser = new Browser();
        assertThat(browser.open(authorize + "&prompt=none").landing()).hasParameter("error", "login_required");
        assertThat(browser.open(authorize).text()).contains("cairn user link");

        AuthorizationSuccessResponse answer = AuthorizationResponse.parse(
                        browser.submit(browser.open(Browser.linkFor(user)), Map.of())
                                .landing())
                .toSuccessResponse();
        Tokens tokens = request(WEB, new AuthorizationCodeGrant(answer.getAuthorizationCode(), home, verifier))
                .toSuccessResponse()
                .getTokens();

        assertThat(answer.getState()).isEqualTo(state);
        assertThat(answer.getIssuer()).isEqualTo(server.getIssuer());
        assertThat(me(tokens).string("/name")).isEqualTo(user.name());

        assertThat(browser.submit(browser.open(cairn.url() + "/v1/auth/sign-out"), Map.of())
                        .text())
                .contains("You are signed out");

        me(tokens).expect(401);
    }

    private TokenResponse request(ClientID client, AuthorizationGrant grant) throws Exception {
        return TokenResponse.parse(new TokenRequest.Builder(server.getTokenEndpointURI(), client, grant)
                .build()
                .toHTTPRequest()
                .send());
    }

    private Response me(Tokens tokens) {
        return user.withToken(tokens.getAccessToken().getValue()).get("/v1/auth/me");
    }

    private String subjectOf(Tokens tokens) throws Exception {
        DefaultJWTProcessor<SecurityContext> verifier = new DefaultJWTProcessor<>();
        verifier.setJWSTypeVerifier(new DefaultJOSEObjectTypeVerifier<>(new JOSEObjectType("at+jwt")));
        verifier.setJWSKeySelector(new JWSVerificationKeySelector<>(
                JWSAlgorithm.ES256,
                new ImmutableJWKSet<>(JWKSet.load(server.getJWKSetURI().toURL()))));
        return verifier.process(tokens.getAccessToken().getValue(), null).getSubject();
    }
}
