package dev.cairn.e2e.harness;

import org.jspecify.annotations.Nullable;

/** Someone who calls an installation, by HTTP or with the CLI. Bodies are what {@link Request#json} takes. */
public record User(Cairn cairn, String name, @Nullable String token) {
    /** The same person with another key or access token. */
    public User withToken(String other) {
        return new User(cairn, name, other);
    }

    public Request request(String method, String path) {
        Request request = new Request(method, cairn.url() + path);
        return token == null ? request : request.header("Authorization", "Bearer " + token);
    }

    public Response get(String path) {
        return request("GET", path).send();
    }

    public Response post(String path, Object json) {
        return request("POST", path).json(json).send();
    }

    public Response put(String path, Object json) {
        return request("PUT", path).json(json).send();
    }

    public Response patch(String path, Object mergePatch) {
        return request("PATCH", path)
                .body("application/merge-patch+json", mergePatch)
                .send();
    }

    public Response delete(String path) {
        return request("DELETE", path).send();
    }

    /** Not yet started: follow it with {@code succeeds()}, {@code fails()} or {@code start()}. */
    public Command cli(String... arguments) {
        Command command = Command.cairn(arguments).env("CAIRN_URL", cairn.url());
        return token == null ? command : command.env("CAIRN_TOKEN", token);
    }
}
