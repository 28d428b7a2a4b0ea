package dev.cairn.auth.users;

import static dev.cairn.auth.AuthFixture.ADMIN;
import static dev.cairn.auth.AuthFixture.assertRefused;
import static dev.cairn.auth.AuthFixture.race;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.auth.AuthFixture;
import dev.cairn.auth.users.Enrolment.Person;
import dev.cairn.auth.users.Users.NewUser;
import dev.cairn.auth.users.Users.UserChange;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.platform.requests.Precondition;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsersTest {
    private static final AuthFixture auth = new AuthFixture();
    private static final String ISSUER = "https://id.example.org";

    private final Enrolment enrolment = new Enrolment(auth.store, auth.clock);

    @ParameterizedTest
    @ValueSource(strings = {"", "Ada", "p:cryo", "a b", "a/b", ".hidden", "ada\n", "é", "a\0"})
    void aNameThatCouldBeMisreadIsRefused(String name) {
        assertRefused(ErrorCode.MALFORMED, () -> create(name, null));
    }

    @ParameterizedTest
    @ValueSource(strings = {"admin", "anonymous", "anyone", "authenticated"})
    void aReservedNameIsRefused(String name) {
        assertRefused(ErrorCode.ALREADY_EXISTS, () -> create(name, null));
    }

    @Test
    void aDisabledUsersNameIsNotGivenAgain() {
        String name = auth.newUser(false).name();
        auth.users.change(ADMIN, name, new UserChange(null, null, true), Precondition.NONE);

        assertRefused(ErrorCode.ALREADY_EXISTS, () -> create(name, null));
    }

    @Test
    void anAdminCannotLockThemselvesOut() {
        Caller admin = auth.newUser(true);

        assertRefused(
                ErrorCode.CONFLICT,
                () -> auth.users.change(admin, admin.name(), new UserChange(null, null, true), Precondition.NONE));
        assertRefused(
                ErrorCode.CONFLICT,
                () -> auth.users.change(admin, admin.name(), new UserChange(null, false, null), Precondition.NONE));
    }

    @ParameterizedTest
    @CsvSource({"MEIT, 1", "lise, 1", "%, 0", "_, 0", "eitner, 0"})
    void searchTakesTheStartOfANameOrAWordOfADisplayName(String text, int hits) {
        enrolment.recognise(new Person(ISSUER, "searched", "meitner", "Lise Meitner", false));

        assertThat(auth.users.search(text, Paging.of(null, null)).items()).hasSize(hits);
    }

    @ParameterizedTest
    @CsvSource({
        "José@example.org, jose",
        "Ada Lovelace, ada-lovelace",
        "u:x, u-x",
        "李, user",
        "admin, admin-2",
        "--x, x"
    })
    void aProvidersNameIsMadeFit(String wanted, String name) {
        assertThat(enrolment
                        .recognise(new Person(ISSUER, wanted, wanted, "", false))
                        .name())
                .isEqualTo(name);
    }

    @Test
    void aTakenNameNeverMergesTwoPeople() {
        create("kim", "Local");

        assertThat(Stream.of(
                                new Person(ISSUER, "1", "kim", "", false),
                                new Person(ISSUER, "2", "kim", "", false),
                                new Person("https://other.example.org", "1", "kim", "", false))
                        .map(person -> enrolment.recognise(person).name()))
                .containsExactly("kim-2", "kim-3", "kim-4");
    }

    @Test
    void aPersonKeepsTheirNameWhenTheProviderChangesIt() {
        enrolment.recognise(new Person(ISSUER, "renamed", "before", "Before", false));

        User user = enrolment.recognise(new Person(ISSUER, "renamed", "after", "After\r\nAll", false));

        assertThat(user.name()).isEqualTo("before");
        assertThat(user.displayName()).isEqualTo("After All");
    }

    @Test
    void firstSignInsAtOnceMakeOneUser() {
        assertThat(race(() -> enrolment
                        .recognise(new Person(ISSUER, "raced", "racer", "", false))
                        .name()))
                .hasSize(8)
                .containsOnly("racer");
    }

    @Test
    void rightsFromARuleGoWithItAndThoseFromAnAdminStay() {
        Person plain = new Person(ISSUER, "rights", "rights", "", false);
        assertThat(enrolment
                        .recognise(new Person(ISSUER, "rights", "rights", "", true))
                        .admin())
                .isTrue();
        assertThat(enrolment.recognise(plain).admin()).isFalse();

        auth.users.change(ADMIN, "rights", new UserChange(null, true, null), Precondition.NONE);

        assertThat(enrolment.recognise(plain).admin()).isTrue();
    }

    private static void create(String name, String displayName) {
        auth.users.create(ADMIN, new NewUser(name, displayName, null), Idempotency.UNKEYED);
    }
}
