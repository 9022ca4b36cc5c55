package org.dimwire.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static javax.servlet.http.HttpServletResponse.SC_BAD_REQUEST;
import static javax.servlet.http.HttpServletResponse.SC_CREATED;
import static javax.servlet.http.HttpServletResponse.SC_FORBIDDEN;
import static javax.servlet.http.HttpServletResponse.SC_FOUND;
import static javax.servlet.http.HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
import static javax.servlet.http.HttpServletResponse.SC_METHOD_NOT_ALLOWED;
import static javax.servlet.http.HttpServletResponse.SC_NOT_FOUND;
import static javax.servlet.http.HttpServletResponse.SC_NO_CONTENT;
import static javax.servlet.http.HttpServletResponse.SC_OK;
import static javax.servlet.http.HttpServletResponse.SC_SERVICE_UNAVAILABLE;
import static javax.servlet.http.HttpServletResponse.SC_UNAUTHORIZED;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.LinkedHashMap;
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
import org.dimwire.api.SettingException;
import org.dimwire.json.Json;
import org.dimwire.support.Log;
import org.dimwire.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * Handles HTTP for everything under {@code /dimwire/}. The page's files hold no secret and need no token. A call of the
 * API needs the token, and is passed on to {@link Routes} or {@link EventStreams}.
 */
@SuppressWarnings("serial") // A whiteboard never serializes a servlet.
final class WebServlet extends HttpServlet {
    static final String ROOT = "/dimwire";

    private static final Log LOG = new Log(WebServlet.class);
    private static final String API = "/api/";
    private static final String DETAILS = "details=";

    /** The page sends the token in this header, which leaves {@code Authorization} free for a proxy's own login. */
    private static final String TOKEN_HEADER = "X-Dimwire-Token";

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

    /** Writes a response, or throws an exception that says why the request is refused. */
    private interface Handler {
        void handle() throws IOException;
    }

    private final Token token;
    private final Routes routes;
    private final EventStreams streams;

    WebServlet(Token token, Routes routes, EventStreams streams) {
        this.token = token;
        this.routes = routes;
        this.streams = streams;
    }

    /** The address is relative, so that it also works behind a proxy that adds a prefix to the path. */
    static void redirectToPage(HttpServletResponse response) {
        response.setStatus(SC_FOUND);
        response.setHeader("Location", ROOT.substring(1) + "/");
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) {
        HEADERS.forEach(response::setHeader);
        reportingFailures(request, response, () -> serve(request, response));
    }

    /** Ends the event streams, because a server that is stopping would wait for their threads. */
    @Override
    public void destroy() {
        streams.endAll();
    }

    private void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String path = Objects.toString(request.getPathInfo(), "");
        if (!path.startsWith(API)) {
            servePage(path, request, response);
            return;
        }
        authorize(request, response);
        if (path.equals(API + "events")) {
            serveEvents(request, response);
            return;
        }
        Map<String, Routes.Action> actions = routes.at(
                path.substring(API.length()),
                CommandOrder.Stamp.parse(request.getHeader(CommandOrder.HEADER)),
                IfMatch.parse(request.getHeader(IfMatch.HEADER)));
        String method = requireMethod(actions.keySet(), request, response);
        Routes.Action action = Objects.requireNonNull(actions.get(method));
        RequestBody.read(
                request,
                body -> reportingFailures(request, response, () -> sendAnswer(action.answer(body.bytes()), response)));
    }

    private void authorize(HttpServletRequest request, HttpServletResponse response) {
        String fromPage = request.getHeader(TOKEN_HEADER);
        if (!token.matches(fromPage) && !token.matchesBearer(request.getHeader("Authorization"))) {
            if (fromPage != null) {
                // The page gets 403, because a 401 can make a browser forget the user's password for a proxy.
                throw new HttpError(
                        SC_FORBIDDEN, "the token in " + TOKEN_HEADER + " is wrong; web:status shows the token");
            }
            response.setHeader("WWW-Authenticate", "Bearer realm=\"Dimwire\"");
            throw new HttpError(SC_UNAUTHORIZED, "send Authorization: Bearer TOKEN; web:status shows the token");
        }
        // The token alone does not always keep other sites out: the host may allow cross-origin calls everywhere, or a
        // proxy may add the token to every call. Browsers mark a call from another site with this header.
        if (Objects.toString(request.getHeader("Sec-Fetch-Site"), "").endsWith("-site")) {
            throw new HttpError(SC_FORBIDDEN, "another site cannot use this API");
        }
    }

    private static void servePage(String path, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        requireMethod(Set.of("GET"), request, response);
        closeIfUnread(request, response);
        if (path.isEmpty()) {
            redirectToPage(response);
        } else {
            sendFile(path.equals("/") ? "/index.html" : path, response);
        }
    }

    private void serveEvents(HttpServletRequest request, HttpServletResponse response) throws IOException {
        requireMethod(Set.of("GET"), request, response);
        List<String> parameters = parameters(request.getQueryString());
        List<String> watched = parameters.stream()
                .filter(parameter -> parameter.startsWith(DETAILS))
                .map(parameter -> parameter.substring(DETAILS.length()))
                .toList();
        try (EventStreams.Stream stream = streams.open(watched, parameters.contains("nameless"))) {
            response.setStatus(SC_OK);
            response.setContentType("text/event-stream;charset=utf-8");
            response.setHeader("X-Accel-Buffering", "no");
            if (!request.getMethod().equals("HEAD")) {
                stream.writeTo(new OutputStreamWriter(response.getOutputStream(), UTF_8));
            }
        }
    }

    /** Decodes the parameters here, because each server fails in its own way on a malformed query. */
    private static List<String> parameters(@Nullable String query) {
        String whole = Objects.toString(query, "");
        try {
            return Arrays.stream(whole.split("&"))
                    .map(parameter -> URLDecoder.decode(parameter, UTF_8))
                    .toList();
        } catch (IllegalArgumentException malformed) {
            throw new HttpError(SC_BAD_REQUEST, "the query has a % that is not followed by two hexadecimal digits");
        }
    }

    /** Returns the request's method if it is allowed. HEAD counts as GET, and the server leaves out the body. */
    private static String requireMethod(Set<String> allowed, HttpServletRequest request, HttpServletResponse response) {
        String method = request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
        if (!allowed.contains(method)) {
            Set<String> sorted = new TreeSet<>(allowed);
            response.setHeader("Allow", String.join(", ", sorted).replace("GET", "GET, HEAD"));
            throw new HttpError(SC_METHOD_NOT_ALLOWED, "use " + Text.either(sorted) + " here");
        }
        return method;
    }

    /** Runs the handler, and turns an exception into a JSON error. */
    private static void reportingFailures(HttpServletRequest request, HttpServletResponse response, Handler handler) {
        // A handler sets its own status when it succeeds. With the default of 200, an Error would look like success.
        response.setStatus(SC_INTERNAL_SERVER_ERROR);
        try {
            try {
                handler.handle();
            } catch (HttpError error) {
                if (error.isTemporary()) {
                    response.setHeader("Retry-After", "1");
                }
                refuse(request, response, error.status(), error);
            } catch (IllegalArgumentException wrong) {
                refuse(request, response, SC_BAD_REQUEST, wrong);
            } catch (LightException failure) {
                refuse(request, response, SC_SERVICE_UNAVAILABLE, failure);
            } catch (RuntimeException unexpected) {
                LOG.warn("a call of the web API failed: " + unexpected);
                refuse(request, response, SC_INTERNAL_SERVER_ERROR, unexpected);
            }
        } catch (IOException clientGone) {
            // The response could not be written. Every event stream ends this way, so it is not worth a log entry.
        }
    }

    private static void sendAnswer(@Nullable Object answer, HttpServletResponse response) throws IOException {
        if (answer == null) {
            response.setStatus(SC_NO_CONTENT);
        } else if (answer instanceof Routes.Created created) {
            sendJson(SC_CREATED, created.content(), response);
        } else if (answer instanceof Routes.Tagged tagged) {
            response.setHeader("ETag", tagged.tag());
            sendJson(SC_OK, tagged.content(), response);
        } else {
            sendJson(SC_OK, answer, response);
        }
    }

    private static void sendFile(String path, HttpServletResponse response) throws IOException {
        Matcher name = FILE.matcher(path);
        try (InputStream content = name.matches() ? WebServlet.class.getResourceAsStream("/page" + path) : null) {
            if (content == null) {
                throw new HttpError(SC_NOT_FOUND, "the page has no file " + Text.quote(path));
            }
            response.setStatus(SC_OK);
            send(TYPES.get(name.group(1)) + ";charset=utf-8", content.readAllBytes(), response);
        }
    }

    /**
     * The server closes a connection on which a body was left unread. The client must be told so, or it sends its next
     * call on that connection and the call fails.
     */
    private static void closeIfUnread(HttpServletRequest request, HttpServletResponse response) throws IOException {
        boolean hasBody = request.getContentLengthLong() > 0 || request.getHeader("Transfer-Encoding") != null;
        if (hasBody && !request.getInputStream().isFinished()) {
            response.setHeader("Connection", "close");
        }
    }

    private static void refuse(HttpServletRequest request, HttpServletResponse response, int status, Exception reason)
            throws IOException {
        closeIfUnread(request, response);
        Map<String, String> json = new LinkedHashMap<>();
        json.put("error", String.valueOf(reason.getMessage()));
        if (reason instanceof SettingException wrong) {
            json.put("key", wrong.key());
            json.put("problem", wrong.problem());
        }
        sendJson(status, json, response);
    }

    private static void sendJson(int status, Object value, HttpServletResponse response) throws IOException {
        response.setStatus(status);
        send("application/json", (Json.write(value) + "\n").getBytes(UTF_8), response);
    }

    private static void send(String type, byte[] content, HttpServletResponse response) throws IOException {
        response.setContentType(type);
        response.setContentLength(content.length);
        response.getOutputStream().write(content);
    }
}
