package org.dimwire.gpio;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/**
 * The real kernel, through JNA's direct mapping. JNA holds on to a class that it has bound, and so to this bundle's
 * class loader; the functions are therefore bound only while a descriptor is open.
 */
final class Libc implements Kernel {
    private static final int O_RDWR = 2;
    private static final int O_CLOEXEC = 0x80000;

    private static int descriptors;
    private static boolean wide;

    @Override
    public int open(Path device) throws IOException {
        retain();
        int descriptor = C.open(device.toString(), O_RDWR | O_CLOEXEC);
        if (descriptor < 0) {
            Failure failure = lastFailure();
            release();
            throw failure;
        }
        return descriptor;
    }

    @Override
    public void adopt(int descriptor) throws IOException {
        retain();
    }

    @Override
    public void ioctl(int descriptor, int request, long address) throws Failure {
        if ((wide ? C.ioctl(descriptor, request, address) : C.ioctl(descriptor, request, (int) address)) < 0) {
            throw lastFailure();
        }
    }

    @Override
    public void close(int descriptor) {
        C.close(descriptor);
        release();
    }

    private static Failure lastFailure() {
        int errno = Native.getLastError();
        return new Failure(errno, C.strerror(errno));
    }

    private static synchronized void retain() throws IOException {
        if (descriptors == 0) {
            // The option makes this handle on the process ours alone to close. The C library stays loaded regardless.
            try (NativeLibrary process = NativeLibrary.getProcess(Map.of("owner", Libc.class.getName()))) {
                Native.register(C.class, process);
                wide = Native.POINTER_SIZE == Long.BYTES;
            } catch (LinkageError unloadable) {
                throw new IOException(
                        "JNA's native library will not load; restart Java with -Djna.tmpdir=DIR,"
                                + " a writable folder that is not mounted noexec",
                        unloadable);
            }
        }
        descriptors++;
    }

    private static synchronized void release() {
        if (--descriptors == 0) {
            // JNA keeps these options in a weak map, but they refer to their own key.
            Native.getLibraryOptions(C.class).clear();
            Native.unregister(C.class);
        }
    }

    /** Addresses are plain numbers, which JNA passes fastest, so ioctl is here once for each size of pointer. */
    private static final class C {
        static native int open(String path, int flags);

        static native int ioctl(int descriptor, int request, long address);

        static native int ioctl(int descriptor, int request, int address);

        static native int close(int descriptor);

        static native String strerror(int errno);
    }
}
