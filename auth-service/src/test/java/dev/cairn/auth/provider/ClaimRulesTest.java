package dev.cairn.auth.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.json.Json;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClaimRulesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *                          | {}                                                       | true
            groups=physics             | {"groups": ["maths", "physics"]}                         | true
            groups=physics             | {"groups": ["astrophysics"]}                             | false
            groups=null                | {"groups": null}                                         | false
            groups=*                   | {}                                                       | false
            realm_access.roles=staff   | {"realm_access": {"roles": ["staff"]}}                   | true
            https://example.org/role=a | {"https://example.org/role": "a"}                        | true
            email=*@example.org        | {"email": "a@example.org", "email_verified": true}       | true
            email=*@example.org        | {"email": "a@example.org"}                               | false
            email=*@example.org        | {"email": "a@example.org.test", "email_verified": true}  | false
            """)
    void aRuleHoldsOnlyForWhatTheProviderVouchesFor(String rule, String claims, boolean holds) {
        assertThat(new ClaimRules("SETTING", List.of(rule)).match(Json.parse(claims)))
                .isEqualTo(holds);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ada", "=x", "groups="})
    void aRuleThatCannotBeReadNamesItsSetting(String rule) {
        assertThatThrownBy(() -> new ClaimRules("SETTING", List.of(rule))).hasMessageContaining("SETTING");
    }
}
