package dev.cairn.data.model;

import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.GuardedRepository;
import dev.cairn.store.Table;
import java.util.Set;
import java.util.regex.Pattern;

/** A name that is unique within a space, because it is the key. Records and collections share one set of names. */
public record Alias(Space space, String name, String target) {
    public static final GuardedRepository<Alias, ItemTransaction> ALL =
            new GuardedRepository<>(Table.named("aliases"), Alias.class, Alias::key);

    private static final Pattern VALID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,119}");
    private static final Set<String> RESERVED = Set.of(Space.ROOT_ALIAS, "batch", "impact", "migrate");

    public static String key(Space space, String name) {
        return space + "/" + name;
    }

    public String key() {
        return key(space, name);
    }

    public static void check(String name) {
        if (!VALID.matcher(name).matches() || Kind.looksLikeId(name)) {
            throw ErrorCode.MALFORMED
                    .because("An alias is up to 120 letters, digits, dots, dashes and underscores. It starts with a"
                            + " letter or digit, and not with r_ or c_.")
                    .at("/alias");
        }
        if (RESERVED.contains(name)) {
            throw ErrorCode.MALFORMED
                    .because("The alias '%s' is reserved. Choose another.", name)
                    .at("/alias");
        }
    }
}
