package dev.cairn.cli.config;

import dev.cairn.cli.errors.CliException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The server and profile in force: from the options, else the environment, else the login file. */
public final class Connection {
    private final URI server;
    private final String profile;
    private final @Nullable String givenToken;
    private final LoginFile logins;

    private Connection(URI server, String profile, @Nullable String givenToken, LoginFile logins) {
        this.server = server;
        this.profile = profile;
        this.givenToken = givenToken;
        this.logins = logins;
    }

    public static Connection choose(
            @Nullable String url, @Nullable String profile, Map<String, String> environment, LoginFile logins) {
        String server = given(url)
                .or(() -> given(environment.get("CAIRN_URL")))
                .or(() -> given(logins.read().defaultServer()))
                .orElseThrow(() -> new CliException("No server is known. Start one with 'cairn up', "
                        + "sign in with 'cairn login --url URL', or set CAIRN_URL and CAIRN_TOKEN."));
        Optional<String> token = given(environment.get("CAIRN_TOKEN"));
        if (token.isPresent() && !token.get().chars().allMatch(c -> c > ' ' && c < 0x7f)) {
            throw new CliException("CAIRN_TOKEN holds a space or another character that no token has.");
        }
        return new Connection(
                address(server),
                given(profile).or(() -> given(environment.get("CAIRN_PROFILE"))).orElse(Login.DEFAULT_PROFILE),
                token.orElse(null),
                logins);
    }

    /** Has no trailing slash. Its text is the key of a saved login. */
    public URI server() {
        return server;
    }

    public String profile() {
        return profile;
    }

    public LoginFile logins() {
        return logins;
    }

    public boolean hasGivenToken() {
        return givenToken != null;
    }

    /** CAIRN_TOKEN, else the token saved for this very server, refreshed if need be; empty for someone who has not signed in. */
    public Optional<String> token() {
        return Optional.ofNullable(givenToken)
                .or(() -> logins.read()
                        .find(server.toString(), profile)
                        .flatMap(saved -> TokenRenewal.fresh(saved, logins))
                        .map(Login::token));
    }

    private static Optional<String> given(@Nullable String value) {
        return Optional.ofNullable(value).map(String::strip).filter(text -> !text.isEmpty());
    }

    private static URI address(String url) {
        String advice = "The server's address must look like https://cairn.example.org or http://127.0.0.1:8080.";
        try {
            URI address = new URI(url.replaceFirst("/+$", ""));
            boolean web = "http".equals(address.getScheme()) || "https".equals(address.getScheme());
            boolean bare = address.getUserInfo() == null && address.getQuery() == null && address.getFragment() == null;
            if (!web || !bare || address.getHost() == null || address.getPort() > 0xffff) {
                throw new CliException(advice);
            }
            return address;
        } catch (URISyntaxException e) {
            throw new CliException(advice, e);
        }
    }
}
