package dev.cairn.auth.provider;

import static dev.cairn.auth.AuthFixture.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.auth.AuthFixture;
import dev.cairn.auth.users.Enrolment;
import dev.cairn.auth.users.User;
import dev.cairn.json.Json;
import dev.cairn.platform.errors.ErrorCode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The recipes of docs/identity-provider.md, on documents and claims in the shape that each provider gives. */
class RecipesTest {
    private static final AuthFixture auth = new AuthFixture();

    @AutoClose
    private final SmallProvider site = new SmallProvider();

    RecipesTest() throws IOException {}

    @Test
    void orcidIsNotAskedForScopesThatItLacks() {
        site.discovery.putArray("scopes_supported").add("openid");

        assertThat(Discovery.of(site.discovery).scopesOf(List.of("profile", "email", "/read-limited")))
                .containsExactly("/read-limited");
    }

    @Test
    void otherProvidersAreAskedForScopesThatTheyDoNotList() {
        site.discovery.putArray("scopes_supported").add("openid").add("groups");

        assertThat(Discovery.of(site.discovery).scopesOf(List.of("profile"))).containsExactly("profile");
    }

    @Test
    void theSecretIsPostedOnlyToAProviderThatTakesItInNoHeader() {
        ObjectNode document = site.discovery;
        assertThat(Discovery.of(document).wantsSecretPosted()).isFalse();
        document.withArray("token_endpoint_auth_methods_supported").add("client_secret_post");
        assertThat(Discovery.of(document).wantsSecretPosted()).isTrue();
        document.withArray("token_endpoint_auth_methods_supported").add("client_secret_basic");
        assertThat(Discovery.of(document).wantsSecretPosted()).isFalse();
    }

    @Test
    void someoneFromOrcidIsNamedByTheirNames() {
        User user = admit("sub=0000-0000-0000-0001", """
                {"sub": "0000-0000-0000-0001", "name": null, "given_name": "Émilie", "family_name": "du Châtelet"}""");

        assertThat(user.name()).isEqualTo("emilie-du-chatelet");
    }

    @Test
    void anAppRoleAdmitsSomeoneWhoseGroupsEntraLeftOut() {
        String claims = """
                {"sub": "e1", "preferred_username": "meitner@example.org", "roles": ["Cairn.User"],
                 "_claim_names": {"groups": "src1"}}""";

        assertRefused(ErrorCode.FORBIDDEN, () -> admit("groups=physics", claims));
        assertThat(admit("roles=Cairn.User", claims).name()).isEqualTo("meitner");
    }

    @Test
    void anIdentityThatIsLinkedAtGlobusAdmitsItsHolder() {
        String claims = """
                {"sub": "g1", "preferred_username": "franklin@example.com",
                 "identity_set": [{"sub": "g1", "username": "franklin@example.com"},
                                  {"sub": "g2", "username": "rf@example.org"}]}""";

        assertRefused(ErrorCode.FORBIDDEN, () -> admit("identity_set.username=*@example.net", claims));
        assertThat(admit("identity_set.username=*@example.org", claims).name()).isEqualTo("franklin");
    }

    private User admit(String rule, String claims) {
        return new Admission(site.settings(List.of(rule)), new Enrolment(auth.store, auth.clock))
                .admit(site.issuer, Json.parse(claims));
    }
}
