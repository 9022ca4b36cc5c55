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
 * @param host a host name or an IP address. An IPv6 address is in brackets
 * @param port a port number, or 0 for any free port
 */
public record ListenAddress(String host, int port) {
    private static final Pattern FORM = Pattern.compile("(?:([\\w.-]+|\\[[\\p{XDigit}:.]+]):)?(\\d{1,5})");
    private static final int HIGHEST_PORT = 65_535;

    /** Parses {@code [HOST:]PORT}. {@code name} is the flag or key that gave the text, for the error message. */
    public static ListenAddress parse(String name, String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches() || Integer.parseInt(form.group(2)) > HIGHEST_PORT) {
            throw new Refusal(
                    name + " takes [HOST:]PORT, such as 8080, 0.0.0.0:8080 or [::1]:8080, not " + Text.quote(text));
        }
        return new ListenAddress(
                Objects.requireNonNullElse(form.group(1), "127.0.0.1"), Integer.parseInt(form.group(2)));
    }

    /**
     * Binds this address for a moment, and returns it with the port that was bound. Jetty cannot be left to do this: it
     * only logs a failure to bind, and it looks for a free port by listening on every address.
     */
    InetSocketAddress findFreePort() {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getByName(host))) {
            return new InetSocketAddress(socket.getInetAddress(), socket.getLocalPort());
        } catch (UnknownHostException unknown) {
            throw new Refusal("cannot listen on " + this + ": the host is unknown");
        } catch (IOException failure) {
            throw new Refusal("cannot listen on " + this + ": " + failure.getMessage());
        }
    }

    /** Whether this address cannot be bound while the other one is. */
    boolean overlaps(InetSocketAddress other) {
        if (port != other.getPort()) {
            return false;
        }
        // This also refuses a host that this machine does not have.
        InetAddress own = new ListenAddress(host, 0).findFreePort().getAddress();
        return own.equals(other.getAddress())
                || own.isAnyLocalAddress()
                || other.getAddress().isAnyLocalAddress();
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
