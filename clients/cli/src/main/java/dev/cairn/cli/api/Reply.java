package dev.cairn.cli.api;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;

/** An answer whose body is still arriving. */
public final class Reply {
    private final ClassicHttpResponse response;

    /** Takes what it needs from a reply, which is closed afterwards. */
    public interface Reader<T> {
        T read(Reply reply) throws IOException;
    }

    private Reply(ClassicHttpResponse response) {
        this.response = response;
    }

    static Reply successful(ClassicHttpResponse response) throws IOException {
        Reply reply = new Reply(response);
        if (reply.status() >= 300) {
            throw ApiException.from(reply);
        }
        return reply;
    }

    public int status() {
        return response.getCode();
    }

    public Optional<String> header(String name) {
        return Optional.ofNullable(response.getFirstHeader(name)).map(Header::getValue);
    }

    public InputStream body() throws IOException {
        return response.getEntity() == null
                ? InputStream.nullInputStream()
                : response.getEntity().getContent();
    }
}
