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

/** A connection between {@code --attach} and an instance. A frame is a byte for its kind, a length, and the bytes. */
final class Link implements Closeable {
    /** Changes when the frames do, since the jar may be upgraded while an instance runs. */
    static final String PROTOCOL = "dimwire 1\n";

    /** Linux allows 107 bytes and macOS 103. */
    private static final int LONGEST_ADDRESS = 100;

    private static final int LARGEST_FRAME = 4 << 20;

    /** The order is part of the protocol. */
    enum Kind {
        /** From the client, first: the protocol and its working folder. */
        HELLO,
        /** From the client: a script, which is answered by output and then {@link #DONE} or {@link #EXIT}. */
        RUN,
        /** From the client, at any time. */
        INTERRUPT,
        /** From the client the words of a command, and back what the last can become; each a word a line. */
        WORDS,
        OUT,
        ERR,
        /** The status. */
        DONE,
        /** The status, and the session is over. */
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

    Link(SocketChannel channel) {
        this.channel = channel;
    }

    /** Binds or connects. A path that is too long for an address is reached through a short, private link. */
    static void reach(Path socket, AddressUse use) throws IOException {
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
        // A write by an interrupted command would close the channel.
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

    /** Sends what is written to it as frames of one kind. */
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
