package org.dimwire.app.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintStream;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.dimwire.app.base.Daemon;
import org.dimwire.app.base.Log;
import org.dimwire.app.folders.Disk;
import org.dimwire.app.shell.AttachConnection.Frame;
import org.dimwire.app.shell.AttachConnection.Kind;
import org.osgi.service.log.LogLevel;

/** Gives each client of {@code --attach} a session, on a Unix socket in a folder that only its owner can enter. */
public final class AttachServer implements Closeable {
    /** The wait before the server accepts clients again after a failure, such as a lack of descriptors or of memory. */
    private static final Duration PAUSE = Duration.ofMillis(200);

    private final Path socket;
    private final ServerSocketChannel listener;
    private boolean failing;

    public AttachServer(Path socket) throws IOException {
        this.socket = socket;
        listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    }

    /**
     * Opens the socket. From now on clients can connect, and they wait until {@link #serve} is called. An existing
     * socket file was left by a killed instance, and is replaced.
     */
    public void bind() throws IOException {
        Disk.privateFolder(Objects.requireNonNull(socket.getParent()));
        Files.deleteIfExists(socket);
        AttachConnection.withAddress(socket, listener::bind);
        Files.setPosixFilePermissions(socket, PosixFilePermissions.fromString("rw-------"));
    }

    /** Starts answering clients on a thread of its own, which carries on until this server is closed. */
    public void serve(Gogo gogo) {
        Daemon.repeat("dimwire-attach", PAUSE, () -> acceptClients(gogo));
    }

    private void acceptClients(Gogo gogo) {
        try {
            if (listener.getLocalAddress() == null) {
                bind();
            }
            while (true) {
                AttachConnection connection = new AttachConnection(listener.accept());
                failing = false;
                Daemon.start("dimwire-client", () -> serveClient(connection, gogo));
            }
        } catch (IOException e) {
            if (listener.isOpen() && !failing) {
                Log.write(LogLevel.ERROR, "--attach cannot reach this instance", e);
            }
            failing = true;
        }
    }

    /**
     * Serves one client. Its scripts run on another thread, so that this thread can notice a Ctrl-C or a client that
     * has gone.
     */
    private static void serveClient(AttachConnection connection, Gogo gogo) {
        PrintStream out = new PrintStream(connection.stream(Kind.OUT), true, UTF_8);
        PrintStream err = new PrintStream(connection.stream(Kind.ERR), true, UTF_8);
        try (connection) {
            String hello = connection.receive().text();
            if (!hello.startsWith(AttachConnection.PROTOCOL)) {
                connection.receive();
                err.println("dimwire: the instance is another version of Dimwire; restart it");
                connection.send(Kind.EXIT, "2");
                return;
            }
            try (Session session = gogo.open(Path.of(hello.substring(AttachConnection.PROTOCOL.length())), out, err)) {
                while (true) {
                    Frame request = connection.receive();
                    switch (request.kind()) {
                        case RUN ->
                            Daemon.start(
                                    "dimwire-script", () -> run(Piece.decode(request.text()), connection, session));
                        case INTERRUPT -> session.interrupt();
                        case WORDS -> connection.send(Kind.WORDS, complete(request.text(), session));
                        default -> throw new IOException("unexpected " + request.kind());
                    }
                }
            }
        } catch (IOException gone) {
            Log.trace(gone);
        }
    }

    private static String complete(String words, Session session) throws IOException {
        return String.join("\n", session.complete(List.of(words.split("\n", -1))));
    }

    private static void run(Piece piece, AttachConnection connection, Session session) {
        try {
            Session.Outcome outcome = session.run(piece);
            connection.send(outcome.exit() ? Kind.EXIT : Kind.DONE, Integer.toString(outcome.status()));
        } catch (IOException gone) {
            Log.trace(gone);
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        try {
            Files.deleteIfExists(socket);
        } catch (IOException readOnly) {
            // A socket that nobody listens on refuses clients, and the next instance replaces it.
            Log.trace(readOnly);
        }
    }
}
