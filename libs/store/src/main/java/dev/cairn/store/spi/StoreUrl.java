package dev.cairn.store.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** {@code scheme://user:password@host:port,host:port/database?name=value}. Neither it nor its errors show a secret. */
public record StoreUrl(
        String scheme, String user, String password, List<Host> hosts, String database, Map<String, String> options) {
    public static final String SEARCH_SECONDS = "searchSeconds";
    public static final String CONNECTIONS = "connections";

    private static final Pattern SHAPE = Pattern.compile("(?<scheme>[a-z+]+)://"
            + "(?:(?<user>[^:/?]*)(?::(?<password>[^/?]*))?@)?(?<hosts>[^@/?]+)"
            + "(?:/(?<database>[^@/?]*))?(?:\\?(?<options>[^@]*))?");
    private static final Pattern HOST = Pattern.compile("([\\w.-]+|\\[[0-9a-fA-F:.]+])(?::([0-9]{1,5}))?");
    private static final int MAX_PORT = 65_535;

    /** The port is 0 where the URL gives none. */
    public record Host(String name, int port) {
        public int portOr(int usual) {
            return port == 0 ? usual : port;
        }

        @Override
        public String toString() {
            return port == 0 ? name : name + ":" + port;
        }
    }

    public static StoreUrl parse(String url) {
        Matcher parts = SHAPE.matcher(url.strip());
        if (!parts.matches()) {
            throw invalid("it must look like postgresql://user:password@host:port/database,"
                    + " with any / ? @ or % in the password percent-encoded");
        }
        return new StoreUrl(
                parts.group("scheme"),
                decode(part(parts, "user")),
                decode(part(parts, "password")),
                hosts(parts.group("hosts")),
                decode(part(parts, "database")),
                options(part(parts, "options")));
    }

    public static IllegalArgumentException invalid(String why) {
        return new IllegalArgumentException("The store URL is not valid: " + why);
    }

    public StoreUrl with(String option, String value) {
        Map<String, String> changed = new HashMap<>(options);
        changed.put(option, value);
        return new StoreUrl(scheme, user, password, hosts, database, changed);
    }

    public Duration searchLimit() {
        return Duration.ofSeconds(number(SEARCH_SECONDS, 10));
    }

    public int number(String option, int usual) {
        String given = options.getOrDefault(option, Integer.toString(usual));
        if (!given.matches("[1-9][0-9]{0,5}")) {
            throw invalid(option + " must be a whole number from 1 to 999999");
        }
        return Integer.parseInt(given);
    }

    @Override
    public String toString() {
        return hosts.stream().map(Host::toString).collect(Collectors.joining(",", scheme + "://", "/" + database));
    }

    private static List<Host> hosts(String list) {
        List<Host> hosts = new ArrayList<>();
        for (String address : list.split(",", -1)) {
            Matcher host = HOST.matcher(address);
            int port = host.matches() ? Integer.parseInt(Objects.requireNonNullElse(host.group(2), "0")) : -1;
            if (port < 0 || port > MAX_PORT) {
                throw invalid("each address must be host or host:port, with a port up to " + MAX_PORT);
            }
            hosts.add(new Host(host.group(1), port));
        }
        return List.copyOf(hosts);
    }

    private static Map<String, String> options(String query) {
        Map<String, String> options = new HashMap<>();
        for (String option : query.split("&", -1)) {
            int equals = option.indexOf('=');
            if (equals > 0) {
                options.put(option.substring(0, equals), decode(option.substring(equals + 1)));
            } else if (!option.isEmpty()) {
                throw invalid("each option after the ? must be name=value");
            }
        }
        return Map.copyOf(options);
    }

    private static String part(Matcher parts, String name) {
        return Objects.requireNonNullElse(parts.group(name), "");
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException quotesTheText) {
            throw invalid("a % must be followed by two hexadecimal digits; write % itself as %25");
        }
    }
}
