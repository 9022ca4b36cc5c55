package org.dimwire.gpio;

import java.io.IOException;
import java.nio.file.Path;

/** The system calls that the transport needs. They work while a device is open, or after {@link #retain}. */
interface Kernel {
    /** Keeps the calls working until {@link #release}, or until a descriptor that an ioctl has returned is closed. */
    void retain() throws IOException;

    void release();

    /** Opens a device for reading and writing, and returns its descriptor. */
    int open(Path device) throws IOException;

    /** Allocates nothing unless it fails. */
    void ioctl(int descriptor, int request, long address) throws Failure;

    void close(int descriptor);

    /** Maps the first page of a device. */
    Page map(Path device) throws IOException;

    /** The calling thread's scheduling policy with its flags, or minus the error number. */
    int policy();

    /** Schedules the calling thread. Returns 0, or the error number. */
    int schedule(int policy, int priority);

    Host host();

    /**
     * What this process runs on.
     *
     * @param machine the processor, as in {@code armv6l}
     * @param release the kernel's, as in {@code 6.6.31+rpt-rpi-2712}
     * @param libc as in {@code glibc 2.36}; empty for another C library
     */
    record Host(String machine, String release, String libc) {
        /** Compares the first run of dotted numbers in a version. Without one, it is older than any. */
        static boolean isOlder(String version, int... than) {
            String[] parts = version.replaceFirst("^\\D*", "").split("\\D", -1);
            for (int i = 0; i < than.length; i++) {
                int part = i < parts.length && parts[i].matches("\\d{1,9}") ? Integer.parseInt(parts[i]) : 0;
                if (part != than[i]) {
                    return part < than[i];
                }
            }
            return false;
        }
    }

    /** A call that the kernel refused. */
    final class Failure extends IOException {
        static final int EPERM = 1;
        static final int ENOENT = 2;
        static final int EACCES = 13;
        static final int EINVAL = 22;

        private static final long serialVersionUID = 1L;

        final int errno;

        Failure(int errno, String text) {
            super(text);
            this.errno = errno;
        }

        boolean isDenial() {
            return errno == EACCES || errno == EPERM;
        }
    }
}
