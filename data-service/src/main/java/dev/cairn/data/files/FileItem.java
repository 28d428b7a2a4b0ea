package dev.cairn.data.files;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.data.files.contents.Checksums;
import dev.cairn.data.model.FilePath;
import dev.cairn.data.model.RecordFile;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file as the API shows it, and an external file as it is given. */
public record FileItem(
        String path,
        @Nullable Long size,
        @Nullable String sha256,
        @Nullable String uri) {
    private static final Set<String> SCHEMES = Set.of("globus", "https", "s3", "file");
    private static final int MAX_URI_LENGTH = 4096;

    /** Past this, JavaScript and some stores round. */
    public static final long MAX_SIZE = 1L << 53;

    static FileItem of(RecordFile file) {
        return new FileItem(file.path().text(), file.size(), file.sha256(), file.uri());
    }

    RecordFile externalIn(String record) {
        if (size != null && (size < 0 || size > MAX_SIZE)) {
            throw ErrorCode.MALFORMED
                    .because("The size is a number of bytes, from 0 to 2^53.")
                    .at("/size");
        }
        FilePath place = new FilePath(path);
        String checksum = sha256 == null ? null : Checksums.parse(sha256);
        return new RecordFile(record, place, RecordFile.folderKeys(record, place), size, checksum, null, checkedUri());
    }

    private String checkedUri() {
        if (uri == null || uri.length() > MAX_URI_LENGTH) {
            throw badUri("An external file needs a uri of at most " + MAX_URI_LENGTH
                    + " characters. To upload a file, PUT its bytes to its path.");
        }
        try {
            URI parsed = new URI(uri);
            String scheme = requireNonNullElse(parsed.getScheme(), "").toLowerCase(Locale.ROOT);
            if (!SCHEMES.contains(scheme) || !parsed.getRawSchemeSpecificPart().startsWith("//")) {
                throw badUri("The uri must start with globus://, https://, s3:// or file://.");
            } else if (requireNonNullElse(parsed.getRawAuthority(), "").contains("@")) {
                throw badUri("Leave the user and password out of the uri: every reader of the record sees it.");
            }
            return uri;
        } catch (URISyntaxException e) {
            throw badUri("The uri is not well-formed: " + e.getReason() + " at " + e.getIndex() + ". A space is %20.");
        }
    }

    private static Refusal badUri(String detail) {
        return ErrorCode.MALFORMED.because("%s", detail).at("/uri");
    }
}
