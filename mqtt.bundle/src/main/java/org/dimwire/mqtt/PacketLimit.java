package org.dimwire.mqtt;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.dimwire.json.Command;

/**
 * The packets from a broker, made safe for Paho. It would allocate the 256 MB that a packet may claim, and its reader
 * dies of some characters that a topic may have. So a message is cut to one byte more than a command may be, which
 * still gets it refused, and what is not ASCII in its topic becomes a question mark, which no topic of ours has.
 */
final class PacketLimit extends InputStream {
    private static final int PUBLISH = 3;
    private static final int QOS_BITS = 0b110;
    private static final int MORE = 0x80;

    private final DataInputStream in;
    private InputStream packet = InputStream.nullInputStream();

    PacketLimit(InputStream in) {
        this.in = new DataInputStream(new BufferedInputStream(in));
    }

    @Override
    public int read() throws IOException {
        return current().read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return length == 0 ? 0 : current().read(into, offset, length);
    }

    private InputStream current() throws IOException {
        if (packet.available() == 0) {
            packet = new ByteArrayInputStream(next());
        }
        return packet;
    }

    private byte[] next() throws IOException {
        int type = in.readUnsignedByte();
        int left = length();
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        if (type >> 4 == PUBLISH) {
            int topic = in.readUnsignedShort();
            body.write(topic >> 8);
            body.write(topic);
            for (byte b : take(topic)) {
                body.write(b < ' ' || b > '~' ? '?' : b);
            }
            body.writeBytes(take((type & QOS_BITS) == 0 ? 0 : 2));
            left -= body.size();
        }
        if (left < 0) {
            throw new IOException("the broker sent a malformed packet");
        }
        int kept = Math.min(left, Command.MOST_BYTES + 1);
        body.writeBytes(take(kept));
        in.skipNBytes(left - kept);

        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        whole.write(type);
        int size = body.size();
        for (; size >= MORE; size >>= 7) {
            whole.write(size | MORE);
        }
        whole.write(size);
        body.writeTo(whole);
        return whole.toByteArray();
    }

    /** MQTT's remaining length: up to four groups of seven bits, the lowest first. */
    private int length() throws IOException {
        int length = 0;
        for (int shift = 0; shift < 28; shift += 7) {
            int group = in.readUnsignedByte();
            length |= (group & ~MORE) << shift;
            if (group < MORE) {
                return length;
            }
        }
        throw new IOException("the broker sent a malformed packet");
    }

    private byte[] take(int count) throws IOException {
        byte[] bytes = new byte[count];
        in.readFully(bytes);
        return bytes;
    }
}
