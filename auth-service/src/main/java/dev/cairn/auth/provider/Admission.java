package dev.cairn.auth.provider;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.auth.users.Enrolment;
import dev.cairn.auth.users.Enrolment.Person;
import dev.cairn.auth.users.User;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.operations.AuditLog;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides, at each sign-in, whether someone whom the provider knows may come in, and whether as an admin. */
@Singleton
public final class Admission {
    private final Enrolment enrolment;
    private final String nameClaim;
    private final ClaimRules allowed;
    private final ClaimRules admins;

    public Admission(ProviderSettings settings, Enrolment enrolment) {
        if (settings.discoveryUrl().isPresent() && settings.allow().isEmpty()) {
            throw new ConfigurationException(
                    "Set CAIRN_OIDC_ALLOW to say who may sign in: rules such as groups=physics, or * for"
                            + " everyone whom the provider knows");
        }
        this.enrolment = enrolment;
        nameClaim = settings.nameClaim();
        allowed = new ClaimRules("CAIRN_OIDC_ALLOW", settings.allow().orElse(List.of()));
        admins = new ClaimRules("CAIRN_OIDC_ADMINS", settings.admins().orElse(List.of()));
    }

    /** The claims must have been verified. */
    public User admit(String issuer, JsonNode claims) {
        String subject = first(claims, "sub")
                .orElseThrow(() ->
                        ErrorCode.FORBIDDEN.because("The provider did not say who you are: the claim sub is missing."));
        boolean admin = admins.match(claims);
        if (!admin && !allowed.match(claims)) {
            throw refuse(
                    issuer,
                    subject,
                    "Your account is not among those that may use this Cairn. Ask its operator.",
                    allowed.whyNot(claims));
        }
        if (!admin && admins.missesAClaim(claims)) {
            audit(
                    "sign-in.admin-unknown",
                    issuer,
                    subject,
                    "It cannot be told whether this is an admin.",
                    admins.whyNot(claims));
        }
        // ORCID gives no user name and no address, and a whole name only if the person has chosen one.
        String fullName = first(claims, "name")
                .orElseGet(() -> Stream.of("given_name", "family_name")
                        .flatMap(part -> first(claims, part).stream())
                        .collect(joining(" ")));
        String wantedName = first(claims, nameClaim, "username", "email").orElse(fullName);
        User user = enrolment.recognise(new Person(issuer, subject, wantedName, fullName, admin));
        if (user.disabled()) {
            throw refuse(issuer, subject, "The account is disabled. Ask an admin.", List.of());
        }
        return user;
    }

    private static Refusal refuse(String issuer, String subject, String reason, List<String> rules) {
        audit("sign-in.refused", issuer, subject, reason, rules);
        return ErrorCode.FORBIDDEN.because("%s", reason);
    }

    private static void audit(String event, String issuer, String subject, String reason, List<String> rules) {
        AuditLog.write(
                Caller.ANONYMOUS.toString(),
                event,
                Map.of("issuer", issuer, "subject", subject, "reason", reason, "rules", String.join(". ", rules)));
    }

    private static Optional<String> first(JsonNode claims, String... names) {
        return Stream.of(names)
                .map(claims::path)
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .filter(text -> !text.isBlank())
                .findFirst();
    }
}
