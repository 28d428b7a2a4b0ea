package dev.cairn.platform.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.platform.Configured;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.identity.Caller;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class RateLimitsTest {
    private static final Caller ADA = Caller.standIn("ada", false);
    private static final int TRIES = 1_000;

    private final AtomicLong now = new AtomicLong(-7);
    private RateLimits limits =
            limits(Map.of("cairn.admission.user-rate", "10", "cairn.admission.anonymous-rate", "1"));

    @Test
    void nobodyIsLimitedByDefault() {
        limits = limits(Map.of());
        assertThat(admitted(ADA)).isEqualTo(TRIES);
        assertThat(admitted(Caller.ANONYMOUS)).isEqualTo(TRIES);
    }

    @Test
    void aBurstIsFollowedByTheSteadyRate() {
        assertThat(admitted(ADA)).isEqualTo(50);
        now.addAndGet(Duration.ofSeconds(1).toNanos());
        assertThat(admitted(ADA)).isEqualTo(10);
        now.addAndGet(Duration.ofHours(1).toNanos());
        assertThat(admitted(ADA)).isEqualTo(50);
    }

    @Test
    void oneCallerDoesNotUseUpAnother() {
        admitted(ADA);
        assertThat(admitted(Caller.standIn("bo", false))).isEqualTo(50);
        assertThat(admitted(Caller.ANONYMOUS, "192.0.2.1")).isEqualTo(5);
        assertThat(admitted(Caller.ANONYMOUS, "192.0.2.2")).isEqualTo(5);
    }

    @Test
    void onlyTheAddressThatTheProxyAddedCounts() {
        admitted(Caller.ANONYMOUS, "192.0.2.1");
        assertThat(admitted(Caller.ANONYMOUS, "192.0.2.9, 192.0.2.1")).isZero();
        assertThat(admitted(Caller.ANONYMOUS, "192.0.2.8", "192.0.2.1")).isZero();
    }

    private RateLimits limits(Map<String, String> settings) {
        return new RateLimits(Configured.with(TrafficSettings.class, settings), now::get);
    }

    private int admitted(Caller caller, String... forwardedFor) {
        int admitted = 0;
        for (int i = 0; i < TRIES; i++) {
            try {
                limits.charge(caller, List.of(forwardedFor), "127.0.0.1");
                admitted++;
            } catch (Refusal refusal) {
                assertThat(refusal.code()).isEqualTo(ErrorCode.RATE_LIMITED);
            }
        }
        return admitted;
    }
}
