package dev.cairn.json.yaml;

import java.util.Set;

/** What a schema wants at one place in a value. */
public interface ExpectedTypes {
    /** JSON Schema's names of the types; none if it does not say. */
    Set<String> names();

    ExpectedTypes member(String key);

    ExpectedTypes element(int index);
}
