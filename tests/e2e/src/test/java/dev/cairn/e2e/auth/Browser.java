package dev.cairn.e2e.auth;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.e2e.harness.Request;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.User;
import java.net.HttpCookie;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** As much of a browser as signing in takes: cookies, redirects and forms. It stops where the web interface would load. */
final class Browser {
    private record Cookie(String authority, String path, String name) {}

    record Page(Response response) {
        Document html() {
            return Jsoup.parse(response.text(), url());
        }

        String url() {
            return response.raw().uri().toString();
        }

        String text() {
            return html().text();
        }

        Map<String, String> hiddenFields() {
            Map<String, String> fields = new HashMap<>();
            html().select("form input[type=hidden]").forEach(input -> fields.put(input.attr("name"), input.val()));
            return fields;
        }

        /** Where the browser was last sent, if that is the web interface. */
        URI landing() {
            return URI.create(response.expect(303).header("Location"));
        }
    }

    private final Map<Cookie, String> cookies = new HashMap<>();

    /** Signed in through a one-time link. */
    static Browser of(User user) {
        Browser browser = new Browser();
        browser.submit(browser.open(linkFor(user)), Map.of()).landing();
        return browser;
    }

    static String linkFor(User user) {
        return user.cairn()
                .admin()
                .post("/v1/auth/sign-in-links", Map.of("user", user.name()))
                .expect(201)
                .string("/url");
    }

    Page open(String url) {
        return send(url, new Request("GET", url));
    }

    Page submit(Page page, Map<String, String> entered) {
        assertThat(page.html().select("form")).as(page::text).isNotEmpty();
        Map<String, String> fields = page.hiddenFields();
        fields.putAll(entered);
        String action = page.html().selectFirst("form").absUrl("action");
        return send(action, new Request("POST", action).form(fields));
    }

    void approve(Page page) {
        assertThat(submit(page, Map.of("decision", "approve")).text()).contains("You are signed in");
    }

    List<String> cookieNames() {
        return cookies.keySet().stream().map(Cookie::name).toList();
    }

    Page send(String url, Request request) {
        URI target = URI.create(url);
        String sent = cookies.entrySet().stream()
                .filter(cookie -> cookie.getKey().authority().equals(target.getAuthority())
                        && target.getPath().startsWith(cookie.getKey().path()))
                .map(cookie -> cookie.getKey().name() + "=" + cookie.getValue())
                .collect(joining("; "));
        Response response = (sent.isEmpty() ? request : request.header("Cookie", sent)).send();
        response.raw()
                .headers()
                .allValues("Set-Cookie")
                .forEach(header -> keep(target, HttpCookie.parse(header).get(0)));
        String location = response.header("Location");
        return location == null || target.resolve(location).getPath().equals("/")
                ? new Page(response)
                : open(target.resolve(location).toString());
    }

    private void keep(URI from, HttpCookie cookie) {
        Cookie key = new Cookie(from.getAuthority(), requireNonNullElse(cookie.getPath(), "/"), cookie.getName());
        if (cookie.getMaxAge() == 0) {
            cookies.remove(key);
        } else {
            cookies.put(key, cookie.getValue());
        }
    }
}
