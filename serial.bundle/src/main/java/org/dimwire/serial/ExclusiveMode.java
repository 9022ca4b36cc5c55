package org.dimwire.serial;

import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.io.IOException;
import java.util.Map;

/**
 * Has Linux refuse every further open of a port, except root's. jSerialComm only locks it, which stops no program that
 * does not ask, and the chip would count whatever such a program sent. The mode belongs to the terminal, so a
 * descriptor of our own can set it.
 */
final class ExclusiveMode {
    private static final int READ_WRITE_NO_CTTY_NONBLOCK_CLOEXEC = 0x2 | 0x100 | 0x800 | 0x80000;
    private static final int TIOCEXCL = 0x540C;
    private static final int TIOCNXCL = 0x540D;

    private final int descriptor;

    private ExclusiveMode(int descriptor) {
        this.descriptor = descriptor;
    }

    /** For a port that is open already. Throws a {@link LinkageError} where there is no JNA. */
    static ExclusiveMode enter(String device) throws IOException {
        ExclusiveMode mode = new ExclusiveMode(call("open", device, READ_WRITE_NO_CTTY_NONBLOCK_CLOEXEC));
        try {
            call("ioctl", mode.descriptor, new NativeLong(TIOCEXCL));
            return mode;
        } catch (IOException refused) {
            mode.leave();
            throw refused;
        }
    }

    /** The mode would outlast our close if another program had the port open from before. */
    void leave() {
        try {
            try {
                call("ioctl", descriptor, new NativeLong(TIOCNXCL));
            } finally {
                call("close", descriptor);
            }
        } catch (IOException unplugged) {
            // The mode has gone with the port.
        }
    }

    /** Nothing is bound, so JNA keeps no hold on this bundle. The option makes the handle ours alone to close. */
    private static int call(String function, Object... arguments) throws IOException {
        try (var process = com.sun.jna.NativeLibrary.getProcess(Map.of("owner", new Object()))) {
            int result = process.getFunction(function).invokeInt(arguments);
            if (result < 0) {
                throw new IOException("system error " + Native.getLastError());
            }
            return result;
        }
    }
}
