package org.dimwire.gpio;

import java.io.IOException;
import java.nio.file.Path;

/** The system calls that a GPIO character device needs. */
interface Kernel {
    /** Opens a device for reading and writing, and returns its descriptor. */
    int open(Path device) throws IOException;

    /** Takes charge of a descriptor that an ioctl has returned. */
    void adopt(int descriptor) throws IOException;

    /** Allocates nothing unless it fails. */
    void ioctl(int descriptor, int request, long address) throws Failure;

    void close(int descriptor);

    /** A call that the kernel refused. */
    final class Failure extends IOException {
        static final int EPERM = 1;
        static final int EACCES = 13;
        static final int EINVAL = 22;

        private static final long serialVersionUID = 1L;

        final int errno;

        Failure(int errno, String text) {
            super(text);
            this.errno = errno;
        }
    }
}
