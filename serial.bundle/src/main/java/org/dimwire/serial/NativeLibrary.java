package org.dimwire.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortThreadFactory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadFactory;

/**
 * Loads jSerialComm without the JVM shutdown hook that it installs.
 *
 * <p>That hook closes every port while the framework's own hook is still shutting chips down, and its thread holds the
 * loader of each class that was on the stack when it was made. The library's way to delay it takes a thread that can
 * never be taken back, which would hold this bundle's loader as well. Nothing is lost without it: the operating system
 * closes the ports of a process that ends.
 */
final class NativeLibrary {
    /** A JVM gives a native file to one class loader only, so each refresh of the library needs a new name for it. */
    private static final String FRESH_NAME = "jSerialComm.library.randomizeNativeName";

    private static boolean loaded;

    private NativeLibrary() {}

    static synchronized void load() throws IOException {
        if (loaded) {
            return;
        }
        System.getProperties().putIfAbsent(FRESH_NAME, "true");
        Thread loading = Thread.currentThread();
        List<Thread> hooks = new ArrayList<>();
        ThreadFactory usual = SerialPortThreadFactory.get();
        SerialPortThreadFactory.set(task -> {
            Thread thread = usual.newThread(task);
            if (Thread.currentThread().equals(loading)) {
                hooks.add(thread);
            }
            return thread;
        });
        try {
            // The hook is the one thread that the initialiser of this class asks for.
            SerialPort.getVersion();
            hooks.forEach(Runtime.getRuntime()::removeShutdownHook);
            loaded = true;
        } catch (LinkageError | IllegalStateException failed) {
            throw new IOException(
                    "the native library of jSerialComm will not load; restart with java.io.tmpdir set to a folder"
                            + " that allows writing and executing",
                    failed);
        } finally {
            SerialPortThreadFactory.set(usual);
        }
    }
}
