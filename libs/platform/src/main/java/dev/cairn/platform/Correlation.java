package dev.cairn.platform;

import java.util.regex.Pattern;
import org.jboss.logging.MDC;
import org.jspecify.annotations.Nullable;

/** The id that follows one request through all services and their logs. */
public final class Correlation {
    public static final String HEADER = "X-Correlation-Id";

    private static final String LOG_FIELD = "correlationId";
    private static final Pattern WELL_FORMED = Pattern.compile("[A-Za-z0-9._:-]{1,128}");

    private Correlation() {}

    /** Takes the offered id for the current request if it is well-formed, and otherwise makes one. */
    public static String begin(@Nullable String offered) {
        String id = offered != null && WELL_FORMED.matcher(offered).matches() ? offered : Ids.next("q");
        MDC.put(LOG_FIELD, id);
        return id;
    }

    /** Background work has no request, and gets a new id each time. */
    public static String current() {
        return MDC.get(LOG_FIELD) instanceof String id ? id : Ids.next("q");
    }
}
