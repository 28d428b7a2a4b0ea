package dev.cairn.local.frontdoor;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Where one service listens, on {@link #HOST}. */
public record Ports(int http, int grpc, int management) {
    public static final String HOST = "127.0.0.1";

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
        ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        held.add(socket);
        return socket.getLocalPort();
    }
}
