package org.dimwire.mqtt;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.net.SocketFactory;

/**
 * A connected socket, lent to Paho as if it had made it. Paho's own cannot be closed while they connect, fail on host
 * names with an underscore, wake a thread every second, and take packets of any size.
 */
final class LentSocket extends Socket {
    private final Socket plain;
    private final Socket speaking;
    private final CountDownLatch spoken = new CountDownLatch(1);

    /** The second socket is the first, or TLS over it. */
    LentSocket(Socket plain, Socket speaking) {
        this.plain = plain;
        this.speaking = speaking;
    }

    @Override
    public void connect(SocketAddress ignored, int timeout) {
        // It is connected.
    }

    @Override
    public void setSoTimeout(int ignored) {
        // The keep-alive notices a silent broker, and closing ends a read.
    }

    /** Nothing is read before the first write: if its reader ends before it has started up, Paho waits for ever. */
    @Override
    public InputStream getInputStream() throws IOException {
        return new PacketLimit(new FilterInputStream(speaking.getInputStream()) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                try {
                    if (spoken.await(Connection.PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                        return super.read(into, offset, length);
                    }
                } catch (InterruptedException interrupted) {
                    Thread.currentThread().interrupt();
                }
                return -1;
            }
        });
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
        OutputStream out = speaking.getOutputStream();
        return new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                spoken.countDown();
                out.write(bytes, offset, length);
            }
        };
    }

    /** Below TLS, whose own close waits for a blocked writer. */
    @Override
    public synchronized void close() throws IOException {
        plain.close();
    }

    /** What Paho takes its socket from. It calls only the first method. */
    SocketFactory factory() {
        return new SocketFactory() {
            @Override
            public Socket createSocket() {
                return LentSocket.this;
            }

            @Override
            public Socket createSocket(String host, int port) {
                return LentSocket.this;
            }

            @Override
            public Socket createSocket(String host, int port, InetAddress from, int fromPort) {
                return LentSocket.this;
            }

            @Override
            public Socket createSocket(InetAddress host, int port) {
                return LentSocket.this;
            }

            @Override
            public Socket createSocket(InetAddress host, int port, InetAddress from, int fromPort) {
                return LentSocket.this;
            }
        };
    }
}
