package dev.cairn.auth.provider;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.runtime.configuration.ConfigurationException;
import java.util.List;
import java.util.stream.Stream;

/**
 * A setting that picks people by what the provider says of them. It holds if any of its rules does: {@code *}, or
 * {@code claim=value}, where dots lead into nested claims and lists of them, and a value that starts with {@code *}
 * matches by its end.
 */
final class ClaimRules {
    private static final String EVERYONE = "*";

    private final boolean takesEveryone;
    private final List<Rule> rules;

    ClaimRules(String setting, List<String> rules) {
        List<String> given = rules.stream().map(String::strip).toList();
        this.takesEveryone = given.contains(EVERYONE);
        this.rules = given.stream()
                .filter(rule -> !rule.equals(EVERYONE))
                .map(rule -> parse(setting, rule))
                .toList();
    }

    boolean match(JsonNode claims) {
        return takesEveryone || rules.stream().anyMatch(rule -> rule.holds(claims));
    }

    /** For the operator, of claims that do not match. It tells none of their values. */
    List<String> whyNot(JsonNode claims) {
        return rules.stream()
                .map(rule -> rule.claim() + "=" + rule.wanted() + ": " + rule.whyNot(claims))
                .toList();
    }

    /** Whether a rule names a claim that the provider has, and did not send. */
    boolean missesAClaim(JsonNode claims) {
        return rules.stream().anyMatch(rule -> rule.isWithheld(claims));
    }

    private static Rule parse(String setting, String rule) {
        String[] parts = rule.split("=", 2);
        if (parts.length != 2 || parts[0].isEmpty() || parts[1].isEmpty()) {
            throw new ConfigurationException(
                    setting + " has the rule '" + rule + "'. Write it as claim=value, or as * for everyone");
        }
        return new Rule(parts[0], parts[1]);
    }

    private record Rule(String claim, String wanted) {
        boolean holds(JsonNode claims) {
            return values(claims, true)
                    .anyMatch(value ->
                            wanted.startsWith("*") ? value.endsWith(wanted.substring(1)) : wanted.equals(value));
        }

        String whyNot(JsonNode claims) {
            if (isWithheld(claims)) {
                return "the provider left the claim out, as Entra ID does above 200 groups; use an app role";
            } else if (values(claims, false).findAny().isEmpty()) {
                return "the claim is missing";
            }
            return values(claims, true).findAny().isEmpty()
                    ? "the provider does not say that the address is verified"
                    : "the claim has another value";
        }

        boolean isWithheld(JsonNode claims) {
            return claims.path("_claim_names").has(claim);
        }

        private Stream<String> values(JsonNode claims, boolean onlyVouchedFor) {
            List<String> steps = claims.has(claim) ? List.of(claim) : List.of(claim.split("[./]"));
            return follow(claims, true, steps, onlyVouchedFor)
                    .flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value))
                    .filter(value -> value.isValueNode() && !value.isNull())
                    .map(JsonNode::asText);
        }
    }

    /** @param isIdentity whether the node is all the claims or, like each of Globus's linked identities, one in a list */
    private static Stream<JsonNode> follow(
            JsonNode node, boolean isIdentity, List<String> steps, boolean onlyVouchedFor) {
        if (steps.isEmpty()) {
            return Stream.of(node);
        }
        String step = steps.get(0);
        List<String> rest = steps.subList(1, steps.size());
        if (node.isArray()) {
            return step.matches("\\d{1,9}")
                    ? follow(node.path(Integer.parseInt(step)), false, rest, onlyVouchedFor)
                    : node.valueStream().flatMap(element -> follow(element, true, steps, onlyVouchedFor));
        }
        boolean isTyped = isIdentity && step.equals("email") && !hasVerifiedAddress(node);
        return onlyVouchedFor && isTyped ? Stream.of() : follow(node.path(step), false, rest, onlyVouchedFor);
    }

    /** At many providers people type their own address. Entra ID has a claim of its own to say that they did not. */
    private static boolean hasVerifiedAddress(JsonNode identity) {
        return identity.path("email_verified").asBoolean()
                || identity.path("xms_edov").asBoolean();
    }
}
