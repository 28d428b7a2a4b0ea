package dev.cairn.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.core.json.ByteSourceJsonBootstrapper;
import com.fasterxml.jackson.core.sym.ByteQuadsCanonicalizer;
import com.fasterxml.jackson.core.sym.CharsToNameCanonicalizer;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Jackson's own factory remembers thousands of the keys that it has read, however long, and users' keys could so fill the
 * heap. Told not to remember any, it would stop refusing bad UTF-8. This one forgets them every few megabytes.
 */
final class ForgetfulFactory extends JsonFactory {
    static final int REMEMBERED_BYTES = 4 << 20;

    private static final long serialVersionUID = 1;

    private transient volatile Keys keys = new Keys();

    private final class Keys {
        final ByteQuadsCanonicalizer inUtf8 = ByteQuadsCanonicalizer.createRoot();
        final CharsToNameCanonicalizer inOtherEncodings = CharsToNameCanonicalizer.createRoot(ForgetfulFactory.this);
        final AtomicLong bytesRead = new AtomicLong();

        JsonParser parser(ByteSourceJsonBootstrapper source) throws IOException {
            return source.constructParser(_parserFeatures, _objectCodec, inUtf8, inOtherEncodings, _factoryFeatures);
        }
    }

    ForgetfulFactory(JsonFactoryBuilder settings) {
        super(settings);
    }

    private ForgetfulFactory(ForgetfulFactory original) {
        super(original, null);
    }

    @Override
    public JsonFactory copy() {
        return new ForgetfulFactory(this);
    }

    @Override
    protected JsonParser _createParser(byte[] data, int offset, int length, IOContext context) throws IOException {
        Keys known = keys;
        if (known.bytesRead.addAndGet(length) > REMEMBERED_BYTES) {
            keys = new Keys();
        }
        return known.parser(new ByteSourceJsonBootstrapper(context, data, offset, length));
    }

    /** A stream may be of any length, so nothing of it is remembered. */
    @Override
    protected JsonParser _createParser(InputStream in, IOContext context) throws IOException {
        return new Keys().parser(new ByteSourceJsonBootstrapper(context, in));
    }

    @Override
    public String getFormatName() {
        return FORMAT_NAME_JSON;
    }
}
