package org.dimwire.app.shell;

import java.io.IOException;
import java.io.PrintStream;
import java.net.StandardProtocolFamily;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dimwire.app.base.DataFolder;
import org.dimwire.app.base.Log;
import org.dimwire.app.base.Reasons;
import org.dimwire.app.base.Refusal;
import org.dimwire.app.shell.Link.Frame;
import org.dimwire.app.shell.Link.Kind;

/** A session in another process: the client of {@code --attach}. */
public final class RemoteSession implements Session {
    private static final int ATTEMPTS = 20;
    private static final int PAUSE_MILLIS = 100;

    private final Link link;
    private final PrintStream out;
    private final PrintStream err;

    private RemoteSession(Link link, PrintStream out, PrintStream err) {
        this.link = link;
        this.out = out;
        this.err = err;
    }

    /** Waits a moment for an instance that is just starting. */
    public static Session connect(Path data, PrintStream out, PrintStream err)
            throws IOException, InterruptedException {
        Path socket = DataFolder.socket(data);
        for (int attempt = 1; ; attempt++) {
            SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX);
            try {
                Link.reach(socket, channel::connect);
                Link link = new Link(channel);
                link.send(Kind.HELLO, Link.PROTOCOL + Path.of("").toAbsolutePath());
                return new RemoteSession(link, out, err);
            } catch (IOException e) {
                channel.close();
                if (!Files.notExists(socket) && !Files.isWritable(socket) && Files.isDirectory(data)) {
                    throw new Refusal(
                            "cannot attach to " + data + ": " + Reasons.of(e) + "; run this as the folder's owner");
                } else if (attempt == ATTEMPTS) {
                    throw new Refusal(
                            "no instance is using " + data + "; start one with --serve, or give its --data folder");
                }
            }
            Thread.sleep(PAUSE_MILLIS);
        }
    }

    @Override
    public Outcome run(String script) {
        try {
            Frame answer = ask(Kind.RUN, script);
            return new Outcome(Integer.parseInt(answer.text()), answer.kind() == Kind.EXIT);
        } catch (IOException e) {
            err.println("error: the instance has stopped");
            return new Outcome(1, true);
        }
    }

    /** Prints the output that comes before the answer. */
    private Frame ask(Kind kind, String text) throws IOException {
        link.send(kind, text);
        Frame frame = link.receive();
        for (; frame.kind() == Kind.OUT || frame.kind() == Kind.ERR; frame = link.receive()) {
            (frame.kind() == Kind.OUT ? out : err).writeBytes(frame.bytes());
        }
        return frame;
    }

    @Override
    public void interrupt() {
        try {
            link.send(Kind.INTERRUPT, "");
        } catch (IOException gone) {
            Log.trace(gone);
        }
    }

    @Override
    public List<String> complete(List<String> words) throws IOException {
        return ask(Kind.WORDS, String.join("\n", words)).text().lines().toList();
    }

    @Override
    public void close() throws IOException {
        link.close();
    }
}
