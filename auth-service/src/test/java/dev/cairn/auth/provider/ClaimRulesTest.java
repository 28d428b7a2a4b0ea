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
            email=*@example.org        | {"email": "a@example.org", "xms_edov": true}             | true
            email=*@example.org        | {"email": "a@example.org", "xms_edov": false}            | false
            staff.email=*@example.org  | {"staff": {"email": "a@example.org"}}                    | true
            groups.1=physics           | {"groups": ["maths", "physics"]}                         | true
            ids.username=*@example.org | {"ids": [{"username": "a@b.c"}, {"username": "a@example.org"}]} | true
            ids.username=*@example.org | {"ids": ["a@example.org"]}                               | false
            ids.email=*@example.org    | {"ids": [{"email": "a@example.org"}], "email_verified": true} | false
            """)
    void aRuleHoldsOnlyForWhatTheProviderVouchesFor(String rule, String claims, boolean holds) {
        assertThat(new ClaimRules("SETTING", List.of(rule)).match(Json.parse(claims)))
                .isEqualTo(holds);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            groups=physics      | {}                                    | the claim is missing
            groups=physics      | {"groups": ["maths"]}                 | the claim has another value
            groups=physics      | {"_claim_names": {"groups": "src1"}}  | above 200 groups; use an app role
            email=*@example.org | {"email": "a@example.org"}            | does not say that the address is verified
            """)
    void theOperatorIsToldWhyARuleDoesNotHold(String rule, String claims, String why) {
        assertThat(new ClaimRules("SETTING", List.of(rule)).whyNot(Json.parse(claims)))
                .singleElement()
                .asString()
                .startsWith(rule)
                .endsWith(why);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ada", "=x", "groups="})
    void aRuleThatCannotBeReadNamesItsSetting(String rule) {
        assertThatThrownBy(() -> new ClaimRules("SETTING", List.of(rule))).hasMessageContaining("SETTING");
    }
}
