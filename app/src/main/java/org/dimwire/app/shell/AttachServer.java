package org.dimwire.app.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintStream;
import java.net.StandardProtocolFamily;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import org.dimwire.app.base.Disk;
import org.dimwire.app.base.Log;
import org.dimwire.app.shell.Link.Frame;
import org.dimwire.app.shell.Link.Kind;
import org.jspecify.annotations.Nullable;
import org.osgi.service.log.LogLevel;

/** Gives each client of {@code --attach} a session, on a Unix socket in a folder that only its owner can enter. */
public final class AttachServer implements Closeable {
    private final Path socket;
    private @Nullable ServerSocketChannel listener;
    private boolean closed;

    /** The caller holds the data folder's lock, so a socket that is there was left by a killed instance. */
    public AttachServer(Path socket) {
        this.socket = socket;
    }

    /** From now on clients can connect, and wait for an answer. */
    public synchronized ServerSocketChannel bind() throws IOException {
        if (closed) {
            throw new ClosedChannelException();
        } else if (listener != null) {
            return listener;
        }
        Disk.privateFolder(Objects.requireNonNull(socket.getParent()));
        Files.deleteIfExists(socket);
        ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        Link.reach(socket, channel::bind);
        Files.setPosixFilePermissions(socket, PosixFilePermissions.fromString("rw-------"));
        listener = channel;
        return channel;
    }

    /** Answers clients until it is closed. */
    public void serve(Gogo gogo) {
        try {
            ServerSocketChannel channel = bind();
            while (true) {
                Link link = new Link(channel.accept());
                spawn("dimwire-client", () -> converse(link, gogo));
            }
        } catch (ClosedChannelException stopped) {
            return;
        } catch (IOException e) {
            Log.write(LogLevel.ERROR, "--attach cannot reach this instance", e);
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
                    answer(link.receive(), link, session);
                }
            }
        } catch (IOException gone) {
            Log.trace(gone);
        }
    }

    private static void answer(Frame request, Link link, Session session) throws IOException {
        switch (request.kind) {
            case RUN -> spawn("dimwire-script", () -> run(request.text(), link, session));
            case INTERRUPT -> session.interrupt();
            case WORDS -> link.send(Kind.WORDS, String.join("\n", session.words(Boolean.parseBoolean(request.text()))));
            default -> throw new IOException("unexpected " + request.kind);
        }
    }

    private static void run(String script, Link link, Session session) {
        try {
            Session.Outcome outcome = session.run(script);
            link.send(outcome.exit() ? Kind.EXIT : Kind.DONE, Integer.toString(outcome.status()));
        } catch (IOException gone) {
            Log.trace(gone);
        }
    }

    private static void spawn(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        if (listener != null) {
            listener.close();
            Files.deleteIfExists(socket);
        }
    }
}
