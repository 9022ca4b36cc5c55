package org.dimwire.app.base;

/** Threads that end with the process. */
public final class Daemon {
    private Daemon() {}

    public static void start(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
    }
}
