package dev.cairn.nativeimage;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.graalvm.nativeimage.hosted.Feature;
import org.graalvm.nativeimage.hosted.RuntimeReflection;
import org.objectweb.asm.ClassReader;

/** Keeps what is reached by reflection, which the builder cannot see. */
public final class Reflection implements Feature {
    /** What these libraries annotate, or are extended by, they also inspect. */
    private static final List<String> INSPECTORS =
            List.of("com.fasterxml.jackson.", "jakarta.ws.rs.", "com.google.protobuf.");

    /** Caffeine has a class for each mix of options and picks it by name. These are the ones with strong keys. */
    private static final Pattern CACHES = Pattern.compile("com/github/benmanes/caffeine/cache/[SP][A-Z]+\\.class");

    /** Lucene finds the class of a token's attribute by adding to the name of its interface. */
    private static final Pattern TOKEN_ATTRIBUTES =
            Pattern.compile("org/apache/lucene/analysis/tokenattributes/\\w+Impl\\.class");

    /** Caffeine asks which of a loader's methods are overridden, and the ArangoDB driver tries each JSON factory. */
    private static final List<String> OF_LIBRARIES = List.of(
            "com.github.benmanes.caffeine.cache.CacheLoader",
            "com.fasterxml.jackson.core.JsonFactory",
            "com.fasterxml.jackson.dataformat.yaml.YAMLFactory");

    /** The connection pool makes arrays of these. */
    private static final List<String> POOLED =
            List.of("io.agroal.pool.ConnectionHandler", "java.sql.Statement", "java.sql.ResultSet");

    @Override
    public void beforeAnalysis(BeforeAnalysisAccess access) {
        access.registerSubtypeReachabilityHandler(
                (analysis, type) -> {
                    if (type.getName().startsWith("dev.cairn.") && isInspected(type)) {
                        keepMembers(type);
                    }
                },
                Object.class);
        for (ClassReader cache : ClassFiles.read(access.getApplicationClassPath(), CACHES.asMatchPredicate())) {
            Class<?> type = access.findClassByName(cache.getClassName().replace('/', '.'));
            RuntimeReflection.register(type);
            RuntimeReflection.register(type.getDeclaredConstructors());
            RuntimeReflection.registerFieldLookup(type, "FACTORY");
        }
        ClassFiles.read(access.getApplicationClassPath(), TOKEN_ATTRIBUTES.asMatchPredicate())
                .forEach(attribute -> keepMembers(
                        access.findClassByName(attribute.getClassName().replace('/', '.'))));
        OF_LIBRARIES.forEach(name -> keepMembers(access.findClassByName(name)));
        POOLED.forEach(
                name -> RuntimeReflection.register(access.findClassByName(name).arrayType()));
    }

    private static boolean isInspected(Class<?> type) {
        Stream<Class<?>> ancestors = Stream.iterate(type, parent -> parent != null, Class::getSuperclass);
        Stream<Class<?>> annotations = Stream.<AnnotatedElement>concat(
                        Stream.of(type), Stream.of(type.getDeclaredMethods()))
                .flatMap(element -> Stream.of(element.getAnnotations()))
                .map(Annotation::annotationType);
        return type.isRecord()
                || type.isEnum()
                || Stream.concat(ancestors, annotations)
                        .anyMatch(related -> INSPECTORS.stream().anyMatch(related.getName()::startsWith));
    }

    private static void keepMembers(Class<?> type) {
        RuntimeReflection.register(type);
        RuntimeReflection.registerAllDeclaredConstructors(type);
        RuntimeReflection.registerAllDeclaredMethods(type);
        RuntimeReflection.registerAllDeclaredFields(type);
        RuntimeReflection.registerAllRecordComponents(type);
        RuntimeReflection.register(type.getDeclaredConstructors());
        RuntimeReflection.register(type.getDeclaredMethods());
        RuntimeReflection.register(type.getDeclaredFields());
    }
}
