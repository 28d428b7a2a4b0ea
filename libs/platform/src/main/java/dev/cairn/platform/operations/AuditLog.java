package dev.cairn.platform.operations;

import java.util.HashMap;
import java.util.Map;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;

/** Writes a structured line for each sign-in and each change of who may do what. */
public final class AuditLog {
    private static final Logger LOG = Logger.getLogger("dev.cairn.audit");

    private AuditLog() {}

    /**
     * To be called once the change has committed, since a transaction may run several times.
     *
     * @param action such as {@code key.created}
     * @param details never a secret; they are fields of the line, so users' text cannot forge another
     */
    public static void write(String actor, String action, Map<String, String> details) {
        Map<String, String> fields = new HashMap<>(details);
        fields.put("actor", actor);
        fields.put("action", action);
        fields.forEach(MDC::put);
        LOG.info(action);
        fields.keySet().forEach(MDC::remove);
    }
}
