package dev.cairn.data.model;

import dev.cairn.platform.identity.Caller;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A user's way of naming an item.
 *
 * @param space null for an id
 * @param name the id, or the alias within the space
 */
public record Ref(@Nullable Space space, String name) {
    private static final Pattern QUALIFIED = Pattern.compile("([up]):([^:]+):([^:]+)");

    /** Any text parses; one that is no valid name just names nothing. */
    public static Ref parse(String text, Caller caller) {
        if (Kind.looksLikeId(text)) {
            return new Ref(null, text);
        }
        Matcher qualified = QUALIFIED.matcher(text);
        if (!qualified.matches()) {
            return new Ref(Space.ofUser(caller.name()), text);
        }
        String owner = qualified.group(2);
        return new Ref(
                qualified.group(1).equals("p") ? Space.ofProject(owner) : Space.ofUser(owner), qualified.group(3));
    }
}
