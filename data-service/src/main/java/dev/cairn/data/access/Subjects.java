package dev.cairn.data.access;

import dev.cairn.data.model.Group;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.Subject;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.UserDirectory;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import jakarta.inject.Singleton;
import java.util.List;

/** Checks that users and groups exist before anything is given to them. */
@Singleton
public final class Subjects {
    public static final int MAX_IN_A_LIST = 1000;

    private final UserDirectory directory;

    public Subjects(UserDirectory directory) {
        this.directory = directory;
    }

    /** A group is known to its members, to whoever manages its space, and to the members of its project. */
    public static Filter visibleGroups(CallerView view) {
        if (view.caller().admin()) {
            return Filter.EVERYTHING;
        }
        List<String> joined = view.rights().subjects().stream()
                .flatMap(subject -> subject.group().stream())
                .toList();
        return Filter.or(
                Filter.keyIn(joined),
                ItemFilters.ownedBy(view.rights().spaces(Role.MANAGER)),
                ItemFilters.ownedBy(view.rights().projectsJoined()));
    }

    public static Stored<Group> group(CallerView view, String id) {
        return Group.ALL
                .scan(view.documents(), Filter.and(Filter.keyIn(List.of(id)), visibleGroups(view)))
                .findFirst()
                .orElseThrow(() -> ErrorCode.NOT_FOUND.because("There is no group '%s' that you may see.", id));
    }

    public Caller user(String name) {
        return directory.standIn(name).orElseThrow(() -> ErrorCode.NOT_FOUND.because("There is no user '%s'.", name));
    }

    public Subject checked(CallerView view, String text) {
        Subject subject = Subject.parse(text);
        subject.group().ifPresent(id -> group(view, id));
        return subject.user().map(name -> Subject.ofUser(user(name).name())).orElse(subject);
    }

    /** Those already in the list stay unchecked, as the caller may be unable to see them. */
    public List<Subject> checked(CallerView view, List<String> texts, List<Subject> already) {
        if (texts.size() > MAX_IN_A_LIST) {
            throw ErrorCode.TOO_LARGE.because(
                    "List at most %,d users and groups. Groups can hold groups.", MAX_IN_A_LIST);
        }
        return texts.stream()
                .map(text -> already.contains(new Subject(text)) ? new Subject(text) : checked(view, text))
                .distinct()
                .toList();
    }
}
