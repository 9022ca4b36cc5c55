package org.dimwire.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static javax.servlet.http.HttpServletResponse.SC_BAD_REQUEST;
import static javax.servlet.http.HttpServletResponse.SC_CREATED;
import static javax.servlet.http.HttpServletResponse.SC_FORBIDDEN;
import static javax.servlet.http.HttpServletResponse.SC_FOUND;
import static javax.servlet.http.HttpServletResponse.SC_METHOD_NOT_ALLOWED;
import static javax.servlet.http.HttpServletResponse.SC_NOT_FOUND;
import static javax.servlet.http.HttpServletResponse.SC_NO_CONTENT;
import static javax.servlet.http.HttpServletResponse.SC_SERVICE_UNAVAILABLE;
import static javax.servlet.http.HttpServletResponse.SC_UNAUTHORIZED;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.dimwire.api.LightException;
import org.dimwire.json.Command;
import org.dimwire.json.Json;
import org.dimwire.support.Text;

/** All that is HTTP: the page's files, which hold no secret, and the API behind its token. */
@SuppressWarnings("serial") // A whiteboard never serializes a servlet.
final class WebServlet extends HttpServlet {
    static final String ROOT = "/dimwire";

    private static final String API = "/api/";
    private static final Pattern FILE = Pattern.compile("/[a-z-]+\\.(html|css|js|svg)");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
                    + " require-trusted-types-for 'script'; trusted-types 'none'",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "X-Content-Type-Options",
            "nosniff",
            "Referrer-Policy",
            "no-referrer",
            "Cache-Control",
            "no-store");

    private final Token token;
    private final Routes routes;
    private final EventStreams streams;

    WebServlet(Token token, Routes routes, EventStreams streams) {
        this.token = token;
        this.routes = routes;
        this.streams = streams;
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) {
        HEADERS.forEach(response::setHeader);
        try {
            try {
                serve(request, response);
            } catch (HttpError error) {
                refuse(request, response, error.status(), error);
            } catch (IllegalArgumentException wrong) {
                refuse(request, response, SC_BAD_REQUEST, wrong);
            } catch (LightException failure) {
                refuse(request, response, SC_SERVICE_UNAVAILABLE, failure);
            }
        } catch (IOException gone) {
            // The client has left or has stopped reading, as happens to every stream. The server would log it.
        }
    }

    /** A server that stops would wait for the streams' threads. */
    @Override
    public void destroy() {
        streams.endAll();
    }

    private void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String path = Objects.toString(request.getPathInfo(), "");
        if (path.startsWith(API)) {
            admit(request, response);
            call(path.substring(API.length()), request, response);
            return;
        }
        allow(Set.of("GET", "HEAD"), request, response);
        closeIfUnread(request, response);
        if (path.isEmpty()) {
            // Relative, so that it holds behind a proxy.
            response.setStatus(SC_FOUND);
            response.setHeader("Location", ROOT.substring(1) + "/");
        } else {
            sendFile(path.equals("/") ? "/index.html" : path, response);
        }
    }

    private void admit(HttpServletRequest request, HttpServletResponse response) {
        if (!token.isIn(request.getHeader("Authorization"))) {
            response.setHeader("WWW-Authenticate", "Bearer realm=\"Dimwire\"");
            throw new HttpError(SC_UNAUTHORIZED, "send Authorization: Bearer TOKEN; web:status shows the token");
        }
        // Without CORS no other site can send that header, but a host's own filter may allow CORS everywhere.
        if (Objects.toString(request.getHeader("Sec-Fetch-Site"), "").endsWith("-site")) {
            throw new HttpError(SC_FORBIDDEN, "another site cannot use this API");
        }
    }

    private void call(String path, HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (path.equals("events")) {
            allow(Set.of("GET"), request, response);
            String[] watched = Objects.requireNonNullElse(request.getParameterValues("details"), new String[0]);
            try (EventStreams.Stream stream = streams.open(List.of(watched))) {
                response.setContentType("text/event-stream;charset=utf-8");
                response.setHeader("X-Accel-Buffering", "no");
                stream.writeTo(new OutputStreamWriter(response.getOutputStream(), UTF_8));
            }
            return;
        }
        Map<String, Routes.Action> actions = routes.at(path);
        allow(actions.keySet(), request, response);
        byte[] body = request.getInputStream().readNBytes(Command.MOST_BYTES + 1);
        if (body.length > Command.MOST_BYTES) {
            throw new IllegalArgumentException("the body is longer than " + Command.MOST_BYTES + " bytes");
        }
        Object answer = Objects.requireNonNull(actions.get(request.getMethod())).answer(body);
        if (answer == null) {
            response.setStatus(SC_NO_CONTENT);
        } else if (answer instanceof Routes.Created created) {
            response.setStatus(SC_CREATED);
            sendJson(created.content(), response);
        } else {
            sendJson(answer, response);
        }
    }

    private static void allow(Set<String> methods, HttpServletRequest request, HttpServletResponse response) {
        if (!methods.contains(request.getMethod())) {
            Set<String> sorted = new TreeSet<>(methods);
            response.setHeader("Allow", String.join(", ", sorted));
            throw new HttpError(SC_METHOD_NOT_ALLOWED, "use " + Text.either(sorted) + " here");
        }
    }

    private static void sendFile(String path, HttpServletResponse response) throws IOException {
        Matcher name = FILE.matcher(path);
        try (InputStream content = name.matches() ? WebServlet.class.getResourceAsStream("/page" + path) : null) {
            if (content == null) {
                throw new HttpError(SC_NOT_FOUND, "the page has no file " + Text.quote(path));
            }
            send(TYPES.get(name.group(1)) + ";charset=utf-8", content.readAllBytes(), response);
        }
    }

    /** A server drops a connection on which a body is left unread. Unless told, the client sends its next call there. */
    private static void closeIfUnread(HttpServletRequest request, HttpServletResponse response) throws IOException {
        boolean hasBody = request.getContentLengthLong() > 0 || request.getHeader("Transfer-Encoding") != null;
        if (hasBody && !request.getInputStream().isFinished()) {
            response.setHeader("Connection", "close");
        }
    }

    private static void refuse(HttpServletRequest request, HttpServletResponse response, int status, Exception reason)
            throws IOException {
        closeIfUnread(request, response);
        response.setStatus(status);
        sendJson(Map.of("error", String.valueOf(reason.getMessage())), response);
    }

    private static void sendJson(Object value, HttpServletResponse response) throws IOException {
        send("application/json", (Json.write(value) + "\n").getBytes(UTF_8), response);
    }

    private static void send(String type, byte[] content, HttpServletResponse response) throws IOException {
        response.setContentType(type);
        response.setContentLength(content.length);
        response.getOutputStream().write(content);
    }
}
