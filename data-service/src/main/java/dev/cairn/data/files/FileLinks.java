package dev.cairn.data.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import dev.cairn.data.model.FilePath;
import dev.cairn.data.model.RecordFile;
import dev.cairn.json.Json;
import dev.cairn.platform.ServiceSettings;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.ServiceCredential;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;

/**
 * Download links for browsers, which cannot send a header with a download. A link is signed, not stored; it stands
 * for one file and the user who asked, whose rights are checked again when it is used.
 */
@Singleton
public final class FileLinks {
    private static final Duration VALID_FOR = Duration.ofMinutes(5);

    public record FileLink(String url, Instant expiresAt) {}

    record Ticket(String record, FilePath path, String user, boolean admin, Instant expiresAt) {}

    private final RecordFiles files;
    private final HashFunction signature;
    private final String publicUrl;
    private final Clock clock;

    public FileLinks(RecordFiles files, ServiceCredential credential, ServiceSettings settings, Clock clock) {
        this.files = files;
        this.signature = Hashing.hmacSha256(("file links " + credential.secret()).getBytes(UTF_8));
        this.publicUrl = settings.publicUrl().replaceAll("/+$", "");
        this.clock = clock;
    }

    public FileLink create(Caller caller, String ref, FilePath path) {
        String record = files.downloadable(caller, ref, path).record();
        Ticket ticket = new Ticket(
                record, path, caller.name(), caller.admin(), clock.instant().plus(VALID_FOR));
        String payload = Base64.getUrlEncoder().withoutPadding().encodeToString(Json.bytes(ticket));
        return new FileLink(publicUrl + "/v1/downloads?token=" + signed(payload), ticket.expiresAt());
    }

    public RecordFile follow(String token) {
        String payload = token.substring(0, Math.max(0, token.indexOf('.')));
        if (!MessageDigest.isEqual(signed(payload).getBytes(UTF_8), token.getBytes(UTF_8))) {
            throw ErrorCode.NOT_FOUND.because("This is not a download link that Cairn gave. Was it copied whole?");
        }
        Ticket ticket = Json.read(Base64.getUrlDecoder().decode(payload), Ticket.class);
        if (clock.instant().isAfter(ticket.expiresAt())) {
            throw ErrorCode.NOT_FOUND.because("The download link has expired. Ask for a new one.");
        }
        return files.downloadable(Caller.standIn(ticket.user(), ticket.admin()), ticket.record(), ticket.path());
    }

    private String signed(String payload) {
        return payload + "." + signature.hashString(payload, UTF_8);
    }
}
