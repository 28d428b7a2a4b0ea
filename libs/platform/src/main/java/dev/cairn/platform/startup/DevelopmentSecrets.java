package dev.cairn.platform.startup;

import io.quarkus.runtime.configuration.ConfigurationException;
import java.util.regex.Pattern;

/** Keeps a secret that was copied from an example, or typed in haste, out of a real deployment. */
public final class DevelopmentSecrets {
    private static final Pattern PLACEHOLDER = Pattern.compile(
            "change[-_ ]?(me|this)|replace[-_ ]?(me|this)|development|dev[-_ ]?secret|example|insecure|placeholder|password",
            Pattern.CASE_INSENSITIVE);
    private static final int MIN_DISTINCT_CHARACTERS = 8;

    private DevelopmentSecrets() {}

    /** Names the setting, and never its value. */
    public static void refuse(String setting, String secret) {
        if (PLACEHOLDER.matcher(secret).find() || secret.chars().distinct().count() < MIN_DISTINCT_CHARACTERS) {
            throw new ConfigurationException(
                    setting + " is a development value. Set it to a random one, as from 'openssl rand'");
        }
    }
}
