package dev.cairn.data.files.blobs;

import com.oracle.svm.core.annotate.Substitute;
import com.oracle.svm.core.annotate.TargetClass;
import software.amazon.awssdk.checksums.SdkChecksum;
import software.amazon.awssdk.checksums.internal.ChecksumProvider;
import software.amazon.awssdk.checksums.spi.ChecksumAlgorithm;
import software.amazon.awssdk.http.auth.aws.crt.internal.signer.DefaultAwsCrtV4aHttpSigner;
import software.amazon.awssdk.http.auth.aws.internal.signer.util.OptionalDependencyLoaderUtil;

/**
 * For native executables only. The SDK mentions its optional C runtime, which Cairn does not ship, and the builder
 * refuses code that mentions a missing class. These take the place of the methods that do.
 */
@SuppressWarnings("DoNotCallSuggester") // The SDK is the caller.
final class S3WithoutCrt {
    private S3WithoutCrt() {}

    static UnsupportedOperationException missing(String what) {
        return new UnsupportedOperationException(what + " needs the AWS Common Runtime, which Cairn does not include");
    }

    @TargetClass(ChecksumProvider.class)
    static final class Checksums {
        private Checksums() {}

        @Substitute
        static SdkChecksum createCrtCrc32C() {
            throw missing("This CRC32C");
        }

        @Substitute
        static SdkChecksum crc64NvmeCrtImplementation() {
            throw missing("CRC64NVME");
        }

        @Substitute
        static SdkChecksum crtXxHash(ChecksumAlgorithm algorithm) {
            throw missing(algorithm.algorithmId());
        }
    }

    @TargetClass(OptionalDependencyLoaderUtil.class)
    static final class Signers {
        private Signers() {}

        @Substitute
        static DefaultAwsCrtV4aHttpSigner getDefaultAwsCrtV4aHttpSigner() {
            throw missing("Signing for several regions");
        }
    }
}
