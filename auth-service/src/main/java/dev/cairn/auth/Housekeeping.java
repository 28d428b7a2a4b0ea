import io.quarkus.scheduler.Scheduled;
/** Rotates the signing key when it is due, and clears away what has expired. Any number of replicas may run it. */
@Singleton
final class Housekeeping {
    private final List<Runnable> chores;

    Housekeeping(SigningKeys keys, Sessions sessions, DeviceFlow devices, SignInLinks links, AuthorizationCodes codes) {
        chores = List.of(keys::maintain, sessions::forgetExpired, devices::forgetExpired, links::forgetExpired, codes::forgetExpired);
    }

    @Scheduled(every = "5m", delayed = "1m", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void run() {
        chores.forEach(Runnable::run);
    }
}
