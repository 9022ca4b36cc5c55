package org.dimwire.app.shell;

import java.io.IOException;
import java.io.PrintStream;
import java.net.StandardProtocolFamily;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dimwire.app.base.Log;
import org.dimwire.app.base.Refusal;
import org.dimwire.app.folders.Workspace;
import org.dimwire.app.shell.AttachConnection.Frame;
import org.dimwire.app.shell.AttachConnection.Kind;
import org.dimwire.support.Text;

/** A session in another process: the client of {@code --attach}. */
public final class RemoteSession implements Session {
    private static final int ATTEMPTS = 20;
    private static final int PAUSE_MILLIS = 100;

    private final Path dataFolder;
    private final AttachConnection connection;
    private final PrintStream out;
    private final PrintStream err;

    private RemoteSession(Path dataFolder, AttachConnection connection, PrintStream out, PrintStream err) {
        this.dataFolder = dataFolder;
        this.connection = connection;
        this.out = out;
        this.err = err;
    }

    /**
     * Connects to the instance in the first of these data folders that has one. It tries for two seconds, because an
     * instance may have been started just before.
     */
    public static RemoteSession connect(List<Path> dataFolders, PrintStream out, PrintStream err)
            throws IOException, InterruptedException {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            for (Path folder : dataFolders) {
                for (Path socket : Workspace.possibleSockets(folder)) {
                    SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX);
                    try {
                        AttachConnection.withAddress(socket, channel::connect);
                        AttachConnection connection = new AttachConnection(channel);
                        connection.send(
                                Kind.HELLO,
                                AttachConnection.PROTOCOL + Path.of("").toAbsolutePath());
                        return new RemoteSession(folder, connection, out, err);
                    } catch (IOException nobodyAnswers) {
                        channel.close();
                    }
                }
            }
            Thread.sleep(PAUSE_MILLIS);
        }
        throw explainFailure(dataFolders);
    }

    private static Refusal explainFailure(List<Path> dataFolders) throws IOException {
        for (Path folder : dataFolders) {
            boolean denied = Workspace.possibleSockets(folder).stream()
                    .anyMatch(socket -> !Files.notExists(socket) && !Files.isReadable(socket));
            if (denied && Files.isDirectory(folder)) {
                return new Refusal("cannot attach to " + folder + ": permission denied; run this with sudo, or as the"
                        + " folder's owner, " + Files.getOwner(folder).getName());
            }
        }
        String folders = Text.either(dataFolders.stream().map(Path::toString).toList());
        return new Refusal("no instance is using " + folders
                + "; start one with --serve or with systemctl start dimwire, or give its --data folder");
    }

    /** The data folder of the instance that answered. */
    public Path dataFolder() {
        return dataFolder;
    }

    @Override
    public Outcome run(Piece piece) {
        try {
            Frame answer = ask(Kind.RUN, piece.encode());
            return new Outcome(Integer.parseInt(answer.text()), answer.kind() == Kind.EXIT);
        } catch (IOException e) {
            err.println("error: the instance has stopped");
            return new Outcome(1, true);
        }
    }

    /** Sends a request and returns the answer. Any output that arrives before the answer is printed. */
    private Frame ask(Kind kind, String text) throws IOException {
        connection.send(kind, text);
        Frame frame = connection.receive();
        for (; frame.kind() == Kind.OUT || frame.kind() == Kind.ERR; frame = connection.receive()) {
            (frame.kind() == Kind.OUT ? out : err).writeBytes(frame.bytes());
        }
        return frame;
    }

    @Override
    public void interrupt() {
        try {
            connection.send(Kind.INTERRUPT, "");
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
        connection.close();
    }
}
