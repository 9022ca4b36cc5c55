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
import java.util.List;
import java.util.Objects;
import org.dimwire.app.base.Daemon;
import org.dimwire.app.base.Disk;
import org.dimwire.app.base.Log;
import org.dimwire.app.shell.Link.Frame;
import org.dimwire.app.shell.Link.Kind;
import org.osgi.service.log.LogLevel;

/** Gives each client of {@code --attach} a session, on a Unix socket in a folder that only its owner can enter. */
public final class AttachServer implements Closeable {
    private final Path socket;
    private final ServerSocketChannel listener;

    public AttachServer(Path socket) throws IOException {
        this.socket = socket;
        listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    }

    /** From now on clients can connect, and wait. A socket that is there was left by a killed instance. */
    public void bind() throws IOException {
        Disk.privateFolder(Objects.requireNonNull(socket.getParent()));
        Files.deleteIfExists(socket);
        Link.reach(socket, listener::bind);
        Files.setPosixFilePermissions(socket, PosixFilePermissions.fromString("rw-------"));
    }

    /** Answers clients until it is closed. */
    public void serve(Gogo gogo) {
        try {
            if (listener.getLocalAddress() == null) {
                bind();
            }
            while (true) {
                Link link = new Link(listener.accept());
                Daemon.start("dimwire-client", () -> converse(link, gogo));
            }
        } catch (IOException e) {
            Log.write(listener.isOpen() ? LogLevel.ERROR : LogLevel.DEBUG, "--attach cannot reach this instance", e);
        }
    }

    /** Scripts run on another thread, so that this one sees a Ctrl-C or a client that has gone. */
    private static void converse(Link link, Gogo gogo) {
        PrintStream out = new PrintStream(link.stream(Kind.OUT), true, UTF_8);
        PrintStream err = new PrintStream(link.stream(Kind.ERR), true, UTF_8);
        try (link) {
            String hello = link.receive().text();
            if (!hello.startsWith(Link.PROTOCOL)) {
                link.receive();
                err.println("dimwire: the instance is another version of Dimwire; restart it");
                link.send(Kind.EXIT, "2");
                return;
            }
            try (Session session = gogo.open(Path.of(hello.substring(Link.PROTOCOL.length())), out, err)) {
                while (true) {
                    Frame request = link.receive();
                    switch (request.kind()) {
                        case RUN -> Daemon.start("dimwire-script", () -> run(request.text(), link, session));
                        case INTERRUPT -> session.interrupt();
                        case WORDS -> link.send(Kind.WORDS, complete(request.text(), session));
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

    private static void run(String script, Link link, Session session) {
        try {
            Session.Outcome outcome = session.run(script);
            link.send(outcome.exit() ? Kind.EXIT : Kind.DONE, Integer.toString(outcome.status()));
        } catch (IOException gone) {
            Log.trace(gone);
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        Files.deleteIfExists(socket);
    }
}
