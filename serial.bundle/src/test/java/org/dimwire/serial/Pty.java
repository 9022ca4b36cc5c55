package org.dimwire.serial;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A Linux pseudo-terminal, seen from the side that an adapter would be on. Closing it is an unplugging. */
final class Pty implements AutoCloseable {
    interface Libc extends Library {
        int posix_openpt(int flags);

        int open(String path, int flags);

        int unlockpt(int fd);

        String ptsname(int fd);

        int poll(int[] descriptorAndEvents, NativeLong count, int millis);

        NativeLong read(int fd, byte[] into, NativeLong count);

        NativeLong write(int fd, byte[] bytes, NativeLong count);

        int tcgetattr(int fd, byte[] termios);

        int tcsetattr(int fd, int when, byte[] termios);

        int ioctl(int fd, NativeLong request, int[] value);

        int close(int fd);
    }

    private static final Libc LIBC = Native.load("c", Libc.class);
    private static final int READ_WRITE_NO_CTTY_CLOEXEC = 02 | 0400 | 02000000;
    private static final int POLLIN = 1;
    private static final long TIOCGEXCL = 0x80045440L;

    private int master = LIBC.posix_openpt(READ_WRITE_NO_CTTY_CLOEXEC);
    private final String path = LIBC.ptsname(master);
    private int beside = -1;

    Pty() {
        assertThat(LIBC.unlockpt(master)).isZero();
    }

    String path() {
        return path;
    }

    /** Waits for so many bytes, and returns any more that have come with them. */
    byte[] read(int count) {
        ByteBuffer all = ByteBuffer.allocate(4096);
        while (all.position() < count) {
            assertThat(LIBC.poll(new int[] {master, POLLIN}, new NativeLong(1), 30_000))
                    .as("bytes to read")
                    .isOne();
            byte[] some = new byte[1024];
            all.put(
                    some,
                    0,
                    LIBC.read(master, some, new NativeLong(some.length)).intValue());
        }
        return Arrays.copyOf(all.array(), all.position());
    }

    void send(byte[] bytes) {
        assertThat(LIBC.write(master, bytes, new NativeLong(bytes.length)).intValue())
                .isEqualTo(bytes.length);
    }

    /** The {@code c_cflag} of termios. */
    int controlFlags() {
        byte[] termios = new byte[128];
        assertThat(LIBC.tcgetattr(master, termios)).isZero();
        return ByteBuffer.wrap(termios).order(ByteOrder.nativeOrder()).getInt(8);
    }

    void addControlFlags(int flags) {
        byte[] termios = new byte[128];
        assertThat(LIBC.tcgetattr(master, termios)).isZero();
        ByteBuffer.wrap(termios).order(ByteOrder.nativeOrder()).putInt(8, controlFlags() | flags);
        assertThat(LIBC.tcsetattr(master, 0, termios)).isZero();
    }

    /** Opens the port as another program would. The descriptor is closed with this object. */
    void openBeside() {
        beside = LIBC.open(path, READ_WRITE_NO_CTTY_CLOEXEC);
    }

    /** Asks the kernel through that descriptor, since a test that runs as root would not be kept out. */
    boolean isExclusive() {
        int[] exclusive = {-1};
        assertThat(LIBC.ioctl(beside, new NativeLong(TIOCGEXCL, true), exclusive))
                .isZero();
        return exclusive[0] != 0;
    }

    @Override
    public void close() {
        if (master >= 0) {
            LIBC.close(master);
            master = -1;
        }
        if (beside >= 0) {
            LIBC.close(beside);
            beside = -1;
        }
    }
}
