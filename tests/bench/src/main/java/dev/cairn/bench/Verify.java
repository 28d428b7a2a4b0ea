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

    /** Key order and the spelling of numbers may differ, since Tiled keeps neither. */
    static void sameJson(JsonNode expected, JsonNode found) {
        Comparator<JsonNode> byValue = (one, other) ->
                one.isNumber() && other.isNumber() ? Double.compare(one.asDouble(), other.asDouble()) : one.equals(other) ? 0 : 1;
        that(expected.equals(byValue, found), "what was stored", found);
    }
}
