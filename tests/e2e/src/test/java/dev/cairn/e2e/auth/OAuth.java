package dev.cairn.e2e.auth;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.User;
import java.util.Map;

/** The OAuth routes of one installation. */
record OAuth(Cairn cairn) {
    Response post(String route, Map<String, String> form) {
        return cairn.anonymous().request("POST", "/v1/auth/" + route).form(form).send();
    }

    Response startDeviceFlow() {
        return post("device", Map.of("client_id", "cairn-cli")).expect(200);
    }

    Response poll(Response codes) {
        return post(
                "token",
                Map.of(
                        "grant_type",
                        "urn:ietf:params:oauth:grant-type:device_code",
                        "client_id",
                        "cairn-cli",
                        "device_code",
                        codes.string("/device_code")));
    }

    Response refresh(String token) {
        return post("token", Map.of("grant_type", "refresh_token", "client_id", "cairn-cli", "refresh_token", token));
    }

    Response exchange(String token) {
        return post(
                "token",
                Map.of(
                        "grant_type",
                        "urn:ietf:params:oauth:grant-type:token-exchange",
                        "subject_token_type",
                        "urn:ietf:params:oauth:token-type:access_token",
                        "subject_token",
                        token));
    }

    /** The token route's answer to a whole device flow. */
    Response signIn(User user) {
        Response codes = startDeviceFlow();
        Browser browser = Browser.of(user);
        browser.approve(browser.open(codes.string("/verification_uri_complete")));
        return poll(codes).expect(200);
    }

    static String errorOf(Response response) {
        return response.expect(400).string("/error");
    }
}
