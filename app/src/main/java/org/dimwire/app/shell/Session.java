package org.dimwire.app.shell;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** A shell session with an instance, which may run in this process or in another. */
public interface Session extends Closeable {
    /**
     * Runs a piece of a script and prints each command's result. At the first failure this method prints one line of error,
     * and stops.
     */
    Outcome run(Piece piece) throws IOException;

    /** Interrupts the running command, from another thread. */
    void interrupt();

    /** Returns the completions of a command's last word, which may be empty. */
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
