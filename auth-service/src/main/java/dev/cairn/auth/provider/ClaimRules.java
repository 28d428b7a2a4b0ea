package dev.cairn.auth.provider;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.runtime.configuration.ConfigurationException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A setting that picks people by what the provider says of them. It holds if any of its rules does: {@code *}, or
 * {@code claim=value}, where dots lead into nested claims and a value that starts with {@code *} matches by its end.
 */
final class ClaimRules {
    private final List<Predicate<JsonNode>> rules;

    ClaimRules(String setting, List<String> rules) {
        this.rules = rules.stream().map(rule -> parse(setting, rule.strip())).toList();
    }

    boolean match(JsonNode claims) {
        return rules.stream().anyMatch(rule -> rule.test(claims));
    }

    private static Predicate<JsonNode> parse(String setting, String rule) {
        if (rule.equals("*")) {
            return claims -> true;
        }
        String[] parts = rule.split("=", 2);
        if (parts.length != 2 || parts[0].isEmpty() || parts[1].isEmpty()) {
            throw new ConfigurationException(
                    setting + " has the rule '" + rule + "'. Write it as claim=value, or as * for everyone");
        }
        String claim = parts[0];
        String wanted = parts[1];
        Predicate<String> fits = wanted.startsWith("*") ? value -> value.endsWith(wanted.substring(1)) : wanted::equals;
        return claims -> isVouchedFor(claim, claims) && valuesOf(claim, claims).anyMatch(fits);
    }

    /** At many providers people type their own address. */
    private static boolean isVouchedFor(String claim, JsonNode claims) {
        return !claim.equals("email") || claims.path("email_verified").asBoolean();
    }

    private static Stream<String> valuesOf(String claim, JsonNode claims) {
        JsonNode value = claims.has(claim) ? claims.path(claim) : claims.at("/" + claim.replace('.', '/'));
        return (value.isArray() ? value.valueStream() : Stream.of(value))
                .filter(one -> one.isValueNode() && !one.isNull())
                .map(JsonNode::asText);
    }
}
