package dev.cairn.e2e.release;

import static java.util.stream.Collectors.joining;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.User;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Makes every kind of entity of the auth service, and notes the questions that read each back. */
final class SignInExamples {
    private static final String GRANT = "grant_type=urn:ietf:params:oauth:grant-type:";

    private final Cairn cairn;
    private final List<Question> questions;
    private final User admin;

    SignInExamples(Cairn cairn, List<Question> questions) {
        this.cairn = cairn;
        this.questions = questions;
        admin = cairn.admin();
    }

    void make() {
        usersAndKeys();
        providersUser();
        signInsUnderWay();
        questions.add(Question.of(admin, "GET", "/v1/auth/jwks"));
        questions.add(Question.of(admin, "GET", "/v1/auth/users"));
    }

    private void usersAndKeys() {
        Question creation = Question.of(admin, "POST", "/v1/auth/users")
                .json("{'name':'detector','displayName':'Detector 7'}")
                .header("Idempotency-Key", "first")
                .expecting(201);
        creation.put(cairn);
        questions.add(creation);

        Response limited =
                key("{'name':'dashboard','user':'detector','scopes':['read'],'expiresAt':'2999-01-01T00:00:00Z'}");
        questions.add(Question.of(admin, "GET", limited.header("Location")));
        questions.add(me(limited));

        Response revoked = key("{'name':'lost','user':'detector'}");
        admin.delete(revoked.header("Location")).expect(204);
        questions.add(me(revoked).expectingOnly(401));

        admin.post("/v1/auth/users", Map.of("name", "retired")).expect(201);
        questions.add(me(key("{'name':'old','user':'retired'}")).expectingOnly(401));
        admin.patch("/v1/auth/users/retired", Map.of("disabled", true)).expect(200);
    }

    /** If the identity were lost, signing in again would make a second user. */
    private void providersUser() {
        Question exchange = oauth(
                "token",
                GRANT
                        + "token-exchange&subject_token=example&subject_token_type=urn:ietf:params:oauth:token-type:access_token");
        String refreshToken = exchange.put(cairn).string("/refresh_token");
        questions.add(Question.of(admin, "GET", "/v1/auth/sessions?user=visitor"));
        questions.add(oauth("token", "grant_type=refresh_token&client_id=cairn-cli&refresh_token=" + refreshToken)
                .expectingOnly(200));
        questions.add(exchange.expectingOnly(200));
    }

    /** Codes and links expire within days, so each question is one that is refused both before and after. */
    private void signInsUnderWay() {
        String cookies = oauth("link", "ticket=" + ticket(60))
                .expecting(303)
                .put(cairn)
                .raw()
                .headers()
                .allValues("Set-Cookie")
                .stream()
                .map(cookie -> cookie.replaceFirst(";.*", ""))
                .collect(joining("; "));
        Question wrongGuess = page("activate?user_code=BBBB-BBBB", cookies).expectingOnly(404);
        wrongGuess.put(cairn);
        questions.add(wrongGuess);

        String deviceCode = oauth("device", "client_id=cairn-cli").put(cairn).string("/device_code");
        questions.add(oauth("token", GRANT + "device_code&client_id=cairn-cli&device_code=" + deviceCode)
                .expectingOnly(400));

        String code = page(
                        "authorize?client_id=cairn-web&response_type=code&code_challenge_method=S256&code_challenge="
                                + "A".repeat(43),
                        cookies)
                .expecting(303)
                .put(cairn)
                .header("Location")
                .replaceFirst(".*[?&]code=([^&]+).*", "$1");
        questions.add(oauth(
                        "token",
                        "grant_type=authorization_code&client_id=cairn-web&code_verifier=" + "v".repeat(43) + "&code="
                                + code)
                .expectingOnly(400));
        questions.add(page("link?ticket=" + ticket(2), cookies).expectingOnly(404));
    }

    private String ticket(int seconds) {
        return admin.post(
                        "/v1/auth/sign-in-links",
                        Map.of("user", "owner", "expiresAt", Instant.now().plusSeconds(seconds)))
                .expect(201)
                .string("/url")
                .replaceFirst(".*ticket=", "");
    }

    private Response key(String body) {
        return Question.of(admin, "POST", "/v1/auth/keys")
                .json(body)
                .expecting(201)
                .put(cairn);
    }

    private Question me(Response key) {
        return Question.of(admin.withToken(key.string("/key")), "GET", "/v1/auth/me");
    }

    private Question oauth(String route, String form) {
        return Question.of(cairn.anonymous(), "POST", "/v1/auth/" + route).form(form);
    }

    private Question page(String route, String cookies) {
        return Question.of(cairn.anonymous(), "GET", "/v1/auth/" + route).header("Cookie", cookies);
    }
}
