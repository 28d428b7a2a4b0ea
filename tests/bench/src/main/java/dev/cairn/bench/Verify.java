package dev.cairn.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;

/** A wrong answer ends the benchmark. */
final class Verify {
    private Verify() {}

    static void that(boolean right, String what, Object about) {
        if (!right) {
            throw new IllegalStateException("Wrong answer: expected " + what + " for " + about);
        }
    }

    static void refused(int status, Runnable call) {
        try {
            call.run();
        } catch (Http.Refused refused) {
            that(refused.status == status, "the status " + status, refused);
            return;
        }
        that(false, "the status " + status, "a call that succeeded");
    }

    /** Key order and the spelling of numbers may differ, since Tiled keeps neither. */
    static void sameJson(JsonNode expected, JsonNode found) {
        Comparator<JsonNode> byValue = (one, other) -> one.isNumber() && other.isNumber()
                ? Double.compare(one.asDouble(), other.asDouble())
                : one.equals(other) ? 0 : 1;
        that(expected.equals(byValue, found), "what was stored", found);
    }
}
