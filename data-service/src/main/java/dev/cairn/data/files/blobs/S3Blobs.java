package dev.cairn.data.files.blobs;

import dev.cairn.platform.errors.ErrorCode;
import io.quarkus.runtime.configuration.ConfigurationException;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** An object for each blob. It uses only PutObject, GetObject and DeleteObject, which every S3 server has. */
final class S3Blobs implements BlobStore {
    private static final int PAST_THE_END = 416;

    private final S3Client s3;
    private final String bucket;
    private final String prefix;

    S3Blobs(URI url, BlobSettings settings) {
        bucket = url.getAuthority();
        prefix = (url.getPath() + "/").replaceAll("/+", "/").substring(1);
        // Many servers know neither the SDK's newer checksums nor its chunked encoding.
        S3ClientBuilder builder = S3Client.builder()
                .httpClientBuilder(UrlConnectionHttpClient.builder())
                .region(Region.of(settings.s3Region()))
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
                .serviceConfiguration(service -> service.chunkedEncodingEnabled(false));
        settings.s3Endpoint()
                .ifPresent(endpoint -> builder.endpointOverride(endpoint).forcePathStyle(true));
        if (settings.s3AccessKey().isPresent() != settings.s3SecretKey().isPresent()) {
            throw new ConfigurationException(
                    "Set both CAIRN_FILES_S3_ACCESS_KEY and CAIRN_FILES_S3_SECRET_KEY, or neither");
        }
        settings.s3AccessKey()
                .map(key ->
                        AwsBasicCredentials.create(key, settings.s3SecretKey().orElseThrow()))
                .ifPresent(keys -> builder.credentialsProvider(StaticCredentialsProvider.create(keys)));
        s3 = builder.build();
    }

    /**
     * S3 must be told the length and a checksum first, and a request may be repeated, so the blob passes through a
     * temporary file. MD5 is the checksum that every server knows, and a bucket with Object Lock demands one.
     */
    @Override
    public long write(String key, InputStream content) {
        try {
            Path spool = Files.createTempFile("cairn-", ".blob");
            try (DigestOutputStream out = new DigestOutputStream(Files.newOutputStream(spool), md5())) {
                long size = content.transferTo(out);
                String checksum = Base64.getEncoder()
                        .encodeToString(out.getMessageDigest().digest());
                s3.putObject(request -> request.bucket(bucket).key(prefix + key).contentMD5(checksum), spool);
                return size;
            } finally {
                Files.delete(spool);
            }
        } catch (IOException e) {
            throw Faults.ofDisk(e);
        } catch (SdkException e) {
            throw isFull(e) ? Faults.full(e.toString()) : Faults.unavailable(e);
        }
    }

    @Override
    public Optional<InputStream> read(String key, long offset) {
        try {
            return Optional.of(new Download(s3.getObject(
                    request -> request.bucket(bucket).key(prefix + key).range("bytes=" + offset + "-"))));
        } catch (NoSuchKeyException e) {
            return Optional.empty();
        } catch (SdkException e) {
            if (e instanceof S3Exception refused && refused.statusCode() == PAST_THE_END) {
                return Optional.of(InputStream.nullInputStream());
            }
            throw Faults.unavailable(e);
        }
    }

    @Override
    public void delete(String key) {
        try {
            s3.deleteObject(request -> request.bucket(bucket).key(prefix + key));
        } catch (SdkException e) {
            // Google's server and some gateways refuse a missing key, where Amazon's answers that all is well.
            if (!hasCode(e, "NoSuchKey")) {
                throw Faults.unavailable(e);
            }
        }
    }

    private static MessageDigest md5() {
        try {
            return MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private static boolean isFull(SdkException failure) {
        return hasCode(failure, "QuotaExceeded")
                || (failure instanceof S3Exception refused
                        && refused.statusCode() == ErrorCode.OUT_OF_SPACE.httpStatus());
    }

    private static boolean hasCode(SdkException failure, String code) {
        return failure instanceof S3Exception refused
                && code.equals(refused.awsErrorDetails().errorCode());
    }

    /** A connection that ends early must not pass for an object that is too short. */
    private static final class Download extends FilterInputStream {
        private long remaining;

        Download(ResponseInputStream<GetObjectResponse> object) {
            super(object);
            // A proxy that answers in chunks gives no length, and the chunks tell of an early end themselves.
            remaining = Objects.requireNonNullElse(object.response().contentLength(), 0L);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = in.read(buffer, offset, length);
            if (read < 0 && remaining > 0) {
                throw new EOFException("The connection to S3 ended " + remaining + " bytes early");
            }
            remaining -= Math.max(read, 0);
            return read;
        }
    }
}
