package dev.cairn.nativeimage;

import java.util.List;
import org.graalvm.nativeimage.hosted.Feature;
import org.graalvm.nativeimage.hosted.RuntimeResourceAccess;

/** Keeps the files that are read from the class path after start-up. Each service has only some of them. */
public final class Resources implements Feature {
    private static final List<String> FILES =
            List.of("META-INF/quarkus-generated-openapi-doc.JSON", "leap_second_dates.csv");

    /** The messages of the JSON Schema validator and of GraphQL. */
    private static final List<String> BUNDLES = List.of(
            "jsv-messages", "i18n.Execution", "i18n.General", "i18n.Parsing", "i18n.Scalars", "i18n.Validation");

    @Override
    public void beforeAnalysis(BeforeAnalysisAccess access) {
        ClassLoader loader = access.getApplicationClassLoader();
        Module application = loader.getUnnamedModule();
        FILES.stream()
                .filter(file -> loader.getResource(file) != null)
                .forEach(file -> RuntimeResourceAccess.addResource(application, file));
        BUNDLES.stream()
                .filter(bundle -> loader.getResource(bundle.replace('.', '/') + ".properties") != null)
                .forEach(bundle -> RuntimeResourceAccess.addResourceBundle(application, bundle));
    }
}
