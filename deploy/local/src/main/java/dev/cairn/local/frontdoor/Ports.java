package dev.cairn.local.frontdoor;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/** Where one service listens, on {@link #HOST}. */
public record Ports(int http, int grpc, int management) {
    public static final String HOST = "127.0.0.1";

    private static final int LOWEST = 10_000;

    /** Systems give the ports above to outgoing connections, one of which could take a port before its service starts. */
    private static final int HIGHEST = 32_767;

    private static final int ATTEMPTS = 100;

    /** All are held until the last is chosen, so that none is chosen twice. */
    public static Map<Service, Ports> free() throws IOException {
        List<ServerSocket> held = new ArrayList<>();
        try {
            Map<Service, Ports> ports = new EnumMap<>(Service.class);
            for (Service service : Service.values()) {
                ports.put(service, new Ports(hold(held), hold(held), hold(held)));
            }
            return ports;
        } finally {
            for (ServerSocket socket : held) {
                socket.close();
            }
        }
    }

    private static int hold(List<ServerSocket> held) throws IOException {
        for (int attempt = 1; ; attempt++) {
            int port = ThreadLocalRandom.current().nextInt(LOWEST, HIGHEST);
            try {
                held.add(new ServerSocket(port, 1, InetAddress.getLoopbackAddress()));
                return port;
            } catch (BindException taken) {
                if (attempt == ATTEMPTS) {
                    throw taken;
                }
            }
        }
    }
}
