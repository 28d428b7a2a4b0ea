package dev.cairn.local.up;

import dev.cairn.local.frontdoor.Ports;
import dev.cairn.local.frontdoor.Service;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** What a service is told, on top of the environment that it inherits. */
final class Settings {
    private final Map<Service, Ports> ports;
    private final String publicUrl;
    private final String filesUrl;
    private final String indexFolder;
    private final String serviceSecret;
    private final String adminKey;

    Settings(DataFolder folder, URI frontDoor, Map<Service, Ports> ports) throws IOException {
        Map<String, String> given = System.getenv();
        this.ports = ports;
        this.publicUrl = given.getOrDefault("CAIRN_PUBLIC_URL", frontDoor.toString());
        this.filesUrl =
                given.getOrDefault("CAIRN_FILES_URL", folder.files().toUri().toString());
        this.indexFolder =
                given.getOrDefault("CAIRN_SEARCH_FOLDER", folder.index().toString());
        this.serviceSecret = folder.serviceSecret();
        this.adminKey = folder.adminKey();
    }

    Ports ports(Service service) {
        return Objects.requireNonNull(ports.get(service));
    }

    Map<String, String> of(Service service, String storeUrl) {
        Ports own = ports(service);
        Map<String, String> settings = new HashMap<>(Map.of(
                "CAIRN_LOCAL",
                "true",
                "CAIRN_STORE_URL",
                storeUrl,
                "CAIRN_SERVICE_SECRET",
                serviceSecret,
                "CAIRN_PUBLIC_URL",
                publicUrl,
                "CAIRN_HOST",
                Ports.HOST,
                "CAIRN_HTTP_PORT",
                String.valueOf(own.http()),
                "CAIRN_GRPC_PORT",
                String.valueOf(own.grpc()),
                "CAIRN_MANAGEMENT_PORT",
                String.valueOf(own.management()),
                "CAIRN_AUTH_ADDRESS",
                grpcAddress(Service.AUTH),
                "CAIRN_SCHEMA_ADDRESS",
                grpcAddress(Service.SCHEMA)));
        if (service == Service.AUTH) {
            settings.put("CAIRN_ADMIN_KEY", adminKey);
        } else if (service == Service.DATA) {
            settings.put("CAIRN_FILES_URL", filesUrl);
            settings.put("CAIRN_SEARCH_FOLDER", indexFolder);
        }
        return settings;
    }

    private String grpcAddress(Service service) {
        return Ports.HOST + ":" + ports(service).grpc();
    }
}
