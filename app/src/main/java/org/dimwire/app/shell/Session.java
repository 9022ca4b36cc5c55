package org.dimwire.app.shell;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** A conversation with an instance, in this process or in another. */
public interface Session extends Closeable {
    /** Runs commands, prints each one's result, and stops at the first failure, which it prints as one line. */
    Outcome run(String script) throws IOException;

    /** Interrupts the running command, from another thread. */
    void interrupt();

    /** What the last of a command's words, which may be empty, can become. */
    List<String> complete(List<String> words) throws IOException;

    /**
     * How a script ended.
     *
     * @param status as the exit status of a process
     * @param exit whether it ran {@code exit}
     */
    record Outcome(int status, boolean exit) {
        static final Outcome DONE = new Outcome(0, false);
        static final Outcome FAILED = new Outcome(1, false);
    }
}
