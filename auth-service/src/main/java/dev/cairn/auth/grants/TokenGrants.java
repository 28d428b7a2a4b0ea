package dev.cairn.auth.grants;

import dev.cairn.auth.codeflow.AuthorizationCodes;
import dev.cairn.auth.device.DeviceFlow;
import dev.cairn.auth.oauth.Client;
import dev.cairn.auth.oauth.Form;
import dev.cairn.auth.oauth.OAuthError;
import dev.cairn.auth.oauth.Scopes;
import dev.cairn.auth.provider.TokenExchange;
import dev.cairn.auth.sessions.SignIns;
import dev.cairn.auth.sessions.SignIns.Approval;
import dev.cairn.auth.sessions.Tokens;
import dev.cairn.platform.identity.Scope;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;

/** Turns each kind of grant into tokens. */
@Singleton
public final class TokenGrants {
    private static final String DEVICE_CODE = "urn:ietf:params:oauth:grant-type:device_code";
    private static final String REFRESH_TOKEN = "refresh_token";
    private static final String TOKEN_EXCHANGE = "urn:ietf:params:oauth:grant-type:token-exchange";
    private static final String AUTHORIZATION_CODE = "authorization_code";
    static final List<String> TYPES = List.of(DEVICE_CODE, REFRESH_TOKEN, TOKEN_EXCHANGE, AUTHORIZATION_CODE);

    private static final Set<String> EXCHANGED_TYPES =
            Set.of(Tokens.ACCESS_TOKEN_TYPE, "urn:ietf:params:oauth:token-type:jwt");

    private final SignIns signIns;
    private final DeviceFlow devices;
    private final AuthorizationCodes codes;
    private final TokenExchange exchange;

    TokenGrants(SignIns signIns, DeviceFlow devices, AuthorizationCodes codes, TokenExchange exchange) {
        this.signIns = signIns;
        this.devices = devices;
        this.codes = codes;
        this.exchange = exchange;
    }

    /** A request that names no client is taken to be the command line's. */
    Tokens redeem(Form form) {
        Client client = form.optional("client_id").map(Client::withId).orElse(Client.CLI);
        return switch (form.required("grant_type")) {
            case DEVICE_CODE -> signIns.start(devices.poll(client, form.required("device_code")));
            case REFRESH_TOKEN -> signIns.refresh(form.required("refresh_token"), client);
            case TOKEN_EXCHANGE -> signIns.start(exchange(client, form));
            case AUTHORIZATION_CODE -> {
                codes.checkRedirect(form);
                yield signIns.start(codes.redeem(client, form.required("code"), form.required("code_verifier")));
            }
            default ->
                throw OAuthError.UNSUPPORTED_GRANT_TYPE.because(
                        "The grant types are " + String.join(", ", TYPES) + ".");
        };
    }

    private Approval exchange(Client client, Form form) {
        Client.CLI.require(client);
        if (!EXCHANGED_TYPES.contains(form.required("subject_token_type"))
                || !form.optional("requested_token_type")
                        .map(EXCHANGED_TYPES::contains)
                        .orElse(true)) {
            throw OAuthError.INVALID_REQUEST.because(
                    "Only tokens of the type " + Tokens.ACCESS_TOKEN_TYPE + " are taken and given.");
        }
        if (form.optional("actor_token").isPresent()) {
            throw OAuthError.INVALID_REQUEST.because(
                    "Acting for someone else is not supported. Leave out the actor_token.");
        }
        Scope scope = Scopes.parse(form.optional("scope").orElse(""));
        return new Approval(
                exchange.holderOf(form.required("subject_token")).name(), client, scope, "token exchange", null);
    }
}
