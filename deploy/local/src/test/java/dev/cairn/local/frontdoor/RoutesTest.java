package dev.cairn.local.frontdoor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every way of deploying Cairn sends a path to the same service. */
class RoutesTest {
    private static final List<String> FRONT_DOOR = Stream.of(Service.values())
            .flatMap(service -> service.prefixes().stream().map(prefix -> prefix + " " + service.label()))
            .toList();

    @Test
    void theIngressHasTheRoutesOfTheFrontDoorAndReachesOnlyHttpPorts() throws IOException {
        String ingress = Files.readString(Path.of("../../k8s/base/ingress.yaml"));
        List<String> routes = Pattern.compile("path: (\\S+)\\s+pathType: (?:Prefix|ImplementationSpecific)\\s+"
                        + "backend: \\{service: \\{name: (\\S+), port: \\{name: http}}}")
                .matcher(ingress)
                .results()
                .map(route -> route.group(1) + " " + route.group(2))
                .toList();

        assertThat(routes).containsExactlyInAnyOrderElementsOf(FRONT_DOOR);
        assertThat(Pattern.compile("(?i)backend:").matcher(ingress).results()).hasSameSizeAs(routes);
    }

    @Test
    void theComposeProxyHasTheRoutesOfTheFrontDoorAndKeycloak() throws IOException {
        List<String> routes = Files.readAllLines(Path.of("../compose/nginx.conf")).stream()
                .dropWhile(line -> !line.startsWith("map "))
                .skip(1)
                .takeWhile(line -> !line.equals("}"))
                .map(line -> line.strip()
                        .replaceFirst("^default", "/")
                        .replaceFirst("^~\\^(.*)\\(/\\|\\$\\)", "$1")
                        .replaceAll("[\\\\;]", ""))
                .toList();

        assertThat(routes)
                .containsExactlyInAnyOrderElementsOf(Stream.concat(FRONT_DOOR.stream(), Stream.of("/sso keycloak"))
                        .toList());
    }
}
