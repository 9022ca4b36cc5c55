package org.dimwire.app.web;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dimwire.app.base.Refusal;
import org.dimwire.support.Text;

/**
 * Where the web server is to listen.
 *
 * @param host a name, or an address with brackets if it is of IPv6
 * @param port 0 for any that is free
 */
public record ListenAddress(String host, int port) {
    private static final Pattern FORM = Pattern.compile("(?:([\\w.-]+|\\[[\\p{XDigit}:.]+]):)?(\\d{1,5})");
    private static final int HIGHEST_PORT = 65_535;

    /** Reads {@code [HOST:]PORT}, which is the value of this flag or key. */
    public static ListenAddress parse(String name, String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches() || Integer.parseInt(form.group(2)) > HIGHEST_PORT) {
            throw new Refusal(
                    name + " takes [HOST:]PORT, such as 8080, 0.0.0.0:8080 or [::1]:8080, not " + Text.quote(text));
        }
        return new ListenAddress(
                Objects.requireNonNullElse(form.group(1), "127.0.0.1"), Integer.parseInt(form.group(2)));
    }

    /** Listens there for a moment, as Jetty only logs a failure, and picks a free port on every address at once. */
    InetSocketAddress probe() {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getByName(host))) {
            return new InetSocketAddress(socket.getInetAddress(), socket.getLocalPort());
        } catch (UnknownHostException unknown) {
            throw new Refusal("cannot listen on " + this + ": the host is unknown");
        } catch (IOException failure) {
            throw new Refusal("cannot listen on " + this + ": " + failure.getMessage());
        }
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
