package dev.cairn.e2e.release;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaParameterizedType;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasAnnotations;
import dev.cairn.e2e.harness.Folders;
import dev.cairn.e2e.harness.Modules;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The CAIRN_ variables: those of the services' mappings and properties, and those that the clients read by name. */
final class SettingTerms {
    private static final String SERVICES = "the services";
    private static final Pattern READ_BY_NAME = Pattern.compile("(?:\"|\\$\\{(?:env:)?)(CAIRN_[A-Z0-9_]+)[\":}]");

    private final Terms terms = new Terms();

    private SettingTerms() {}

    static Terms ofTheCheckout() throws IOException {
        SettingTerms settings = new SettingTerms();
        settings.terms.promise(SERVICES, "have settings");
        for (JavaClass type : Modules.CLASSES) {
            annotation(type, "ConfigMapping", "prefix").ifPresent(prefix -> settings.mapping(SERVICES, prefix, type));
        }
        settings.properties(SERVICES, "libs/platform/src/main/resources/META-INF/microprofile-config.properties");
        for (String service : List.of("auth-service", "schema-service", "data-service")) {
            settings.properties(service, service + "/src/main/resources/application.properties");
        }
        settings.readByName("the launcher", "cairn");
        settings.readByName("the command line", "clients/cli/src/main/java");
        settings.readByName("cairn up and cairn store", "deploy/local/src/main/java");
        settings.readByName("the Python client", "clients/python/src");
        return settings.terms;
    }

    private void mapping(String owner, String prefix, JavaClass type) {
        for (JavaMethod method : type.getAllMethods()) {
            if (method.getModifiers().contains(JavaModifier.ABSTRACT)) {
                String name = annotation(method, "WithName", "value").orElse(method.getName());
                boolean unnamed = method.isAnnotatedWith("io.smallrye.config.WithParentName");
                setting(owner, unnamed ? prefix : prefix + "." + name, method);
            }
        }
    }

    private void setting(String owner, String key, JavaMethod method) {
        JavaClass type = method.getRawReturnType();
        if (type.getSimpleName().equals("Map")) {
            String each = key + ".<name>";
            terms.promise(variable(each), "is a group");
            mapping(variable(each), each, lastArgument(method.getReturnType()).toErasure());
        } else if (type.isInterface() && type.getPackageName().startsWith("dev.cairn")) {
            mapping(owner, key, type);
        } else {
            terms.promise(variable(key), "takes " + kind(method.getReturnType()));
            Optional<String> fallback = annotation(method, "WithDefault", "value");
            fallback.ifPresent(value -> terms.promise(variable(key), "defaults to " + value));
            if (fallback.isEmpty() && !type.getSimpleName().startsWith("Optional")) {
                terms.need(owner, variable(key));
            }
        }
    }

    private void properties(String reader, String file) throws IOException {
        Properties properties = new Properties();
        try (Reader text = Files.newBufferedReader(Folders.CHECKOUT.resolve(file))) {
            properties.load(text);
        }
        properties.stringPropertyNames().stream()
                .filter(key -> key.startsWith("cairn."))
                .forEach(key -> terms.promise(variable(key), "defaults to " + properties.get(key) + " in " + reader));
    }

    private void readByName(String reader, String sources) throws IOException {
        try (Stream<Path> paths = Files.walk(Folders.CHECKOUT.resolve(sources))) {
            for (Path file : paths.filter(SettingTerms::isSource).toList()) {
                READ_BY_NAME
                        .matcher(Files.readString(file))
                        .results()
                        .forEach(found -> terms.promise(found.group(1), "is known to " + reader));
            }
        }
    }

    private static boolean isSource(Path path) {
        return Files.isRegularFile(path) && !path.toString().endsWith(".pyc");
    }

    private static String kind(JavaType type) {
        String name = type.toErasure().getSimpleName();
        return switch (name) {
            case "Optional" -> kind(lastArgument(type));
            case "int", "long", "OptionalInt", "OptionalLong" -> "a whole number";
            default -> "a " + name;
        };
    }

    private static JavaType lastArgument(JavaType type) {
        List<JavaType> arguments = ((JavaParameterizedType) type).getActualTypeArguments();
        return arguments.get(arguments.size() - 1);
    }

    private static Optional<String> annotation(HasAnnotations<?> annotated, String name, String property) {
        return annotated
                .tryGetAnnotationOfType("io.smallrye.config." + name)
                .flatMap(annotation -> annotation.get(property))
                .map(Object::toString);
    }

    private static String variable(String key) {
        return key.replaceAll("[.-]|(?=[A-Z])", "_").toUpperCase(Locale.ROOT);
    }
}
