package dev.cairn.auth.oauth;

import java.util.stream.Stream;

/** The programs that sign in. Neither can keep a secret, so neither has one. */
public enum Client {
    CLI("cairn-cli", "Cairn command line"),
    WEB("cairn-web", "Cairn web interface");

    private final String id;
    private final String title;

    Client(String id, String title) {
        this.id = id;
        this.title = title;
    }

    public static Client withId(String id) {
        return Stream.of(values())
                .filter(client -> client.id.equals(id))
                .findFirst()
                .orElseThrow(() -> OAuthError.INVALID_CLIENT.because("The client_id must be cairn-cli or cairn-web."));
    }

    public String id() {
        return id;
    }

    public String title() {
        return title;
    }

    /** Each way of signing in belongs to one client. */
    public void require(Client asking) {
        if (asking != this) {
            throw OAuthError.UNAUTHORIZED_CLIENT.because("Only the client " + id + " may sign in this way.");
        }
    }
}
