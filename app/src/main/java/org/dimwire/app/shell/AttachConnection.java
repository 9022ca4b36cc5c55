package org.dimwire.app.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A connection between an {@code --attach} client and an instance. It carries frames, each of which has one byte for
 * its kind, then its length, and then its content.
 */
final class AttachConnection implements Closeable {
    /**
     * The version of the protocol. Raise it whenever the frames change, because a newer client can meet an older
     * instance after an upgrade.
     */
    static final String PROTOCOL = "dimwire 2\n";

    /** The longest socket path that is used directly, in bytes. Linux allows 107 and macOS 103. */
    private static final int LONGEST_ADDRESS = 100;

    private static final int LARGEST_FRAME = 4 << 20;

    /** The kinds of frame. A kind is sent as its position in this list, so the order must not change. */
    enum Kind {
        /** The client's first frame, with its protocol version and its working folder. */
        HELLO,
        /** A {@link Piece} of a script. The instance answers with any output, and then {@link #DONE} or {@link #EXIT}. */
        RUN,
        /** The client asks to interrupt the running script. It may do so at any time. */
        INTERRUPT,
        /**
         * The client sends the words of a command, and the instance answers with the completions of the last word. Both
         * have one word on each line.
         */
        WORDS,
        OUT,
        ERR,
        /** The script has ended, with this exit status. */
        DONE,
        /** The script has ended with this exit status, and the session is over. */
        EXIT
    }

    @SuppressWarnings("ArrayRecordComponent") // Frames are never compared.
    record Frame(Kind kind, byte[] bytes) {
        String text() {
            return new String(bytes, UTF_8);
        }
    }

    interface AddressUse {
        void accept(UnixDomainSocketAddress address) throws IOException;
    }

    private final SocketChannel channel;

    AttachConnection(SocketChannel channel) {
        this.channel = channel;
    }

    /**
     * Calls {@code use} with the socket's address, to bind or to connect. A path that is too long for an address is
     * reached through a short symbolic link in a private folder.
     */
    static void withAddress(Path socket, AddressUse use) throws IOException {
        if (socket.toString().getBytes(UTF_8).length <= LONGEST_ADDRESS) {
            use.accept(UnixDomainSocketAddress.of(socket));
            return;
        }
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        boolean fits = temporary.toString().length() < LONGEST_ADDRESS / 2;
        Path folder = Files.createTempDirectory(fits ? temporary : Path.of("/tmp"), "dimwire");
        Path link = folder.resolve("d");
        try {
            Files.createSymbolicLink(link, socket.getParent());
            use.accept(UnixDomainSocketAddress.of(link.resolve(socket.getFileName())));
        } finally {
            Files.deleteIfExists(link);
            Files.delete(folder);
        }
    }

    void send(Kind kind, String text) throws IOException {
        send(kind, text.getBytes(UTF_8));
    }

    @SuppressWarnings("EnumOrdinal")
    private synchronized void send(Kind kind, byte[] bytes) throws IOException {
        ByteBuffer frame = ByteBuffer.allocate(1 + Integer.BYTES + bytes.length);
        frame.put((byte) kind.ordinal()).putInt(bytes.length).put(bytes).flip();
        // Clear the interrupt flag while writing, because Java closes a channel that an interrupted thread writes to.
        boolean interrupted = Thread.interrupted();
        try {
            while (frame.hasRemaining()) {
                channel.write(frame);
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @SuppressWarnings("EnumOrdinal")
    Frame receive() throws IOException {
        ByteBuffer header = read(1 + Integer.BYTES);
        int kind = header.get();
        int length = header.getInt();
        if (kind < 0 || kind >= Kind.values().length || length < 0 || length > LARGEST_FRAME) {
            throw new IOException("the other end is not Dimwire");
        }
        return new Frame(Kind.values()[kind], read(length).array());
    }

    private ByteBuffer read(int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer) < 0) {
                throw new EOFException();
            }
        }
        return buffer.flip();
    }

    /** Returns a stream that sends everything written to it as frames of the given kind. */
    OutputStream stream(Kind kind) {
        return new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                send(kind, new byte[] {(byte) b});
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                for (int start = offset, end = offset + length; start < end; start += LARGEST_FRAME) {
                    send(kind, Arrays.copyOfRange(bytes, start, Math.min(end, start + LARGEST_FRAME)));
                }
            }
        };
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
