package dev.cairn.e2e.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Request;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.User;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A request to a restored installation, and the status that it must get.
 *
 * @param settled whether the body of the answer is the same whenever it is asked for
 */
record Question(
        String method,
        String path,
        Map<String, String> headers,
        @Nullable String body,
        int status,
        boolean settled) {
    /** A line of {@code answers.jsonl}. */
    record Answered(Question question, @Nullable JsonNode answer) {}

    static Question of(User user, String method, String path) {
        Map<String, String> headers =
                user.token() == null ? Map.of() : Map.of("Authorization", "Bearer " + user.token());
        return new Question(method, path, headers, null, 200, true);
    }

    Question header(String name, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(name, value);
        return new Question(method, path, more, body, status, settled);
    }

    Question sending(String mediaType, String text) {
        return new Question(method, path, headers, text, status, settled).header("Content-Type", mediaType);
    }

    Question json(String singleQuoted) {
        return sending("application/json", singleQuoted.replace('\'', '"'));
    }

    Question form(String encoded) {
        return sending("application/x-www-form-urlencoded", encoded);
    }

    Question expecting(int other) {
        return new Question(method, path, headers, body, other, settled);
    }

    Question expectingOnly(int other) {
        return new Question(method, path, headers, body, other, false);
    }

    Response put(Cairn cairn) {
        Request request = cairn.anonymous().request(method, path);
        headers.forEach(request::header);
        return (body == null ? request : request.body(headers.get("Content-Type"), body))
                .send()
                .expect(status);
    }

    Answered answeredBy(Cairn cairn) {
        Response response = put(cairn);
        if (!settled) {
            return new Answered(this, null);
        }
        boolean json = String.valueOf(response.header("Content-Type")).startsWith("application/json");
        return new Answered(this, json ? response.json() : TextNode.valueOf(response.text()));
    }
}
