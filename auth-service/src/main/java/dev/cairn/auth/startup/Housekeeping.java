package dev.cairn.auth.startup;

import dev.cairn.auth.codeflow.AuthorizationCodes;
import dev.cairn.auth.device.DeviceFlow;
import dev.cairn.auth.links.SignInLinks;
import dev.cairn.auth.sessions.Sessions;
import dev.cairn.auth.tokens.SigningKeys;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.util.List;

/** Rotates the signing key when it is due, and clears away what has expired. Any number of replicas may run it. */
@Singleton
final class Housekeeping {
    private final List<Runnable> chores;

    Housekeeping(SigningKeys keys, Sessions sessions, DeviceFlow devices, SignInLinks links, AuthorizationCodes codes) {
        chores = List.of(
                keys::maintain,
                sessions::forgetExpired,
                devices::forgetExpired,
                links::forgetExpired,
                codes::forgetExpired);
    }

    @Scheduled(every = "5m", delayed = "1m", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void run() {
        chores.forEach(Runnable::run);
    }
}
