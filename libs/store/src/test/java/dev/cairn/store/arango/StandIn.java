package dev.cairn.store.arango;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.cairn.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A loopback server that answers in ArangoDB's documented shapes. Unless told otherwise it acknowledges every write and
 * finds nothing. It keeps only the tables' definitions, and does not read AQL.
 */
public final class StandIn implements AutoCloseable {
    /** Closes the connection without an answer. */
    static final Answer HANG_UP = new Answer(0, "");

    static {
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    final List<Request> requests = new CopyOnWriteArrayList<>();

    private final HttpServer server;
    private final List<Map.Entry<String, Answer>> script = new CopyOnWriteArrayList<>();
    private final Map<String, JsonNode> definitions = new ConcurrentHashMap<>();

    record Request(String method, URI uri, Headers headers, JsonNode body) {
        /** Such as {@code POST cursor}. */
        String call() {
            return method + " " + uri.getPath().replaceFirst(".*?/_api/", "");
        }
    }

    /** The JSON may use single quotes. */
    record Answer(int status, String json) {
        static Answer error(int status, int number) {
            return new Answer(
                    status,
                    "{'error':true,'code':%s,'errorNum':%s,'errorMessage':'e%s'}".formatted(status, number, number));
        }

        static Answer rows(String rows) {
            return new Answer(201, "{'error':false,'code':201,'hasMore':false,'cached':false,'result':[" + rows + "]}");
        }
    }

    public StandIn() {
        this(plainServer());
    }

    StandIn(HttpServer unbound) {
        server = unbound;
        try {
            server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::serve);
        server.start();
    }

    String address() {
        return "127.0.0.1:" + server.getAddress().getPort();
    }

    public String url() {
        return "arangodb://cairn:hunter2@" + address();
    }

    /** Each answer is given once, in order, to a call that matches the regular expression. */
    void next(String call, Answer... answers) {
        List.of(answers).forEach(answer -> script.add(Map.entry(call, answer)));
    }

    List<String> calls() {
        return requests.stream().map(Request::call).toList();
    }

    Request last(String call) {
        return requests.get(calls().lastIndexOf(call));
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            byte[] body = exchange.getRequestBody().readAllBytes();
            Request request = new Request(
                    exchange.getRequestMethod(),
                    exchange.getRequestURI(),
                    exchange.getRequestHeaders(),
                    body.length == 0 ? MissingNode.getInstance() : Json.read(body, JsonNode.class));
            requests.add(request);
            Answer answer = answer(request);
            if (!answer.equals(HANG_UP)) {
                byte[] json = answer.json().replace('\'', '"').getBytes(UTF_8);
                exchange.getResponseHeaders().set("Content-Type", "application/json");
                exchange.sendResponseHeaders(answer.status(), json.length);
                exchange.getResponseBody().write(json);
            }
        }
    }

    private Answer answer(Request request) {
        for (int i = 0; i < script.size(); i++) {
            if (request.call().matches(script.get(i).getKey())) {
                return script.remove(i).getValue();
            }
        }
        String written = "{'_id':'t/k','_key':'k','_rev':'_r'}";
        if (request.call().equals("POST document/cairn-tables")) {
            definitions.put(request.body().path("_key").asText(), request.body());
            return new Answer(201, written);
        }
        if (request.call().contains(" document/")) {
            return new Answer(
                    202,
                    request.body().valueStream().map(item -> written).toList().toString());
        }
        return switch (request.call().replaceFirst("/.*", "")) {
            case "POST cursor" -> cursor(request);
            case "GET database" -> new Answer(200, "{'error':false,'code':200,'result':{'name':'d','isSystem':false}}");
            case "POST database", "DELETE database" -> new Answer(200, "{'error':false,'code':200,'result':true}");
            case "POST collection", "GET collection" -> new Answer(200, "{'name':'t','type':2,'waitForSync':true}");
            case "POST index", "DELETE index" -> new Answer(200, "{'id':'t/1','type':'persistent'}");
            case "GET index" -> new Answer(200, "{'indexes':[{'id':'t/0','type':'primary','name':'primary'}]}");
            case "POST transaction" -> new Answer(201, "{'result':{'id':'77','status':'running'}}");
            case "PUT transaction" -> new Answer(200, "{'result':{'id':'77','status':'committed'}}");
            case "DELETE transaction" -> new Answer(200, "{'result':{'id':'77','status':'aborted'}}");
            default -> Answer.error(404, 404);
        };
    }

    private Answer cursor(Request request) {
        boolean catalogue = request.body().at("/bindVars/@c0").asText().equals("cairn-tables");
        return Answer.rows(
                catalogue
                        ? String.join(
                                ",",
                                definitions.values().stream().map(Json::write).toList())
                        : "");
    }

    private static HttpServer plainServer() {
        try {
            return HttpServer.create();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
