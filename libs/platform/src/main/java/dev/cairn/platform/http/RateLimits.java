package dev.cairn.platform.http;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;

/** Gives each caller a steady rate, and lets a quiet one save up five seconds of it. */
@Singleton
final class RateLimits {
    private static final long SECOND = Duration.ofSeconds(1).toNanos();
    private static final long BURST = 5 * SECOND;

    private final TrafficSettings settings;
    private final LongSupplier nanoTime;
    private final LoadingCache<String, Allowance> allowances;

    @Inject
    RateLimits(TrafficSettings settings) {
        this(settings, System::nanoTime);
    }

    RateLimits(TrafficSettings settings, LongSupplier nanoTime) {
        this.settings = settings;
        this.nanoTime = nanoTime;
        allowances = Caffeine.newBuilder()
                .expireAfterAccess(Duration.ofMinutes(1))
                .maximumSize(100_000)
                .build(caller -> new Allowance(nanoTime.getAsLong()));
    }

    /** The slowest rate is one a second, so the {@code Retry-After: 1} of a refusal is always long enough. */
    void charge(Caller caller, List<String> forwardedFor, String peer) {
        int rate = caller.signedIn() ? settings.userRate() : settings.anonymousRate();
        if (rate <= 0) {
            return;
        }
        String key = caller.signedIn() ? "user " + caller.name() : "address " + origin(forwardedFor, peer);
        if (!allowances.get(key).spend(SECOND / rate, nanoTime.getAsLong())) {
            throw ErrorCode.RATE_LIMITED.because(
                    "Too many requests: the limit is %,d a second for each %s. Slow down, or send batches.",
                    rate, caller.signedIn() ? "user" : "address that is not signed in");
        }
    }

    /** Only the last forwarded address is the proxy's word. The client may have written those before it. */
    private static String origin(List<String> forwardedFor, String peer) {
        String chain = forwardedFor.isEmpty() ? peer : forwardedFor.get(forwardedFor.size() - 1);
        return chain.substring(chain.lastIndexOf(',') + 1).strip();
    }

    private static final class Allowance {
        private long spentUntil;

        Allowance(long now) {
            spentUntil = now;
        }

        synchronized boolean spend(long cost, long now) {
            long owed = Math.max(0, spentUntil - now) + cost;
            if (owed > BURST) {
                return false;
            }
            spentUntil = now + owed;
            return true;
        }
    }
}
