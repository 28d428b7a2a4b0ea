package dev.cairn.e2e.auth;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Command;
import dev.cairn.e2e.harness.User;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LoginCommandsIT {
    private final Cairn cairn = Cairn.shared();
    private final User user = cairn.newUser();
    private final SavedLogin saved = new SavedLogin();

    @Test
    void twentyProcessesThatFindTheTokenExpiredAllSucceedAndNobodyIsSignedOut() throws Exception {
        Browser browser = Browser.of(user);
        saved.login(cairn, link -> browser.approve(browser.open(link))).succeeds();
        saved.expire(Forger.of(cairn, saved.get("token")).expired());

        List<Command.Run> runs = Stream.generate(
                        () -> saved.cli("whoami", "--json").start())
                .limit(20)
                .toList();

        assertThat(runs)
                .allSatisfy(run ->
                        assertThat(run.succeeds().json().path("name").asText()).isEqualTo(user.name()));
        assertThat(Files.getPosixFilePermissions(saved.file())).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        new OAuth(cairn).refresh(saved.get("refreshToken")).expect(200);

        // That was a second holder of the refresh token, which the CLI now finds out.
        saved.expire(saved.get("token"));
        assertThat(saved.cli("whoami").fails().err()).contains("used before", "cairn login");
    }

    @Test
    void aDeniedLoginFailsAndSavesNothing() {
        Browser browser = Browser.of(user);

        Command.Run login = saved.login(cairn, link -> browser.submit(browser.open(link), Map.of("decision", "deny")));

        assertThat(login.fails().err()).contains("denied");
        assertThat(saved.file()).doesNotExist();
    }

    @Test
    void anAdminSetsUpAnInstrumentWhichLogsInWithItsKeyUntilThatIsRevoked() {
        String name = "detector-" + user.name();
        cairn.cli("user", "create", name).succeeds();
        String key = cairn.cli("key", "create", "uploads", "--user", name, "--expires", "30d")
                .succeeds()
                .out();

        assertThat(saved.cli("login", "--url", cairn.url(), "--profile", "lab", "--token")
                        .stdin(key)
                        .succeeds()
                        .out())
                .contains(name);
        JsonNode listed = saved.cli("key", "list", "--profile", "lab", "--json")
                .succeeds()
                .json();
        assertThat(listed.fieldNames())
                .toIterable()
                .contains("lastUsed", "expiresAt")
                .doesNotContain("key");

        cairn.cli("key", "revoke", listed.path("id").asText()).succeeds();
        assertThat(saved.cli("login", "--token").stdin(key).fails().err())
                .contains("revoked")
                .doesNotContain(key.strip());
    }

    @Test
    void anAdminSignsAUserOutAndDisablesThem() {
        User session = user.withToken(new OAuth(cairn).signIn(user).string("/access_token"));

        cairn.cli("user", "sign-out", user.name()).succeeds();
        session.get("/v1/auth/me").expect(401);
        user.get("/v1/auth/me").expect(200);

        cairn.cli("user", "disable", user.name()).succeeds();
        user.get("/v1/auth/me").expect(401);
        assertThat(cairn.cli("user", "list", user.name()).succeeds().out()).contains("local, disabled");
    }
}
