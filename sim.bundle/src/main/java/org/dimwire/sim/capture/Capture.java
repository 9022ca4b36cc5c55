package org.dimwire.sim.capture;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A capture whose header has been read. Times are in nanoseconds. */
interface Capture {
    /** A level that the capture does not know; the others are 0 and 1. */
    int UNKNOWN = -1;

    int MOST_WIRES = 10_000;
    int LONGEST_NAME = 512;
    String TOO_MANY =
            "a capture has at most " + MOST_WIRES + " wires, with names of at most " + LONGEST_NAME + " characters";

    /** Some years back to nearly a century on, so that differences of times cannot overflow. */
    long EARLIEST = -100_000_000_000_000_000L;

    long LATEST = 3_000_000_000_000_000_000L;

    /**
     * A one-bit signal.
     *
     * @param name its own name
     * @param path its name with the scopes around it
     * @param code what the body of the capture calls it; two names of one signal share it
     */
    record Wire(String name, String path, String code) {}

    /** Takes the levels of the chosen wires, in the order of time. */
    interface Sink {
        void level(long time, int index, int level);
    }

    /** Tells the format by the content, as the name of a file says little. */
    static Capture open(Source source) throws IOException {
        if (source.peekWord() < 0) {
            throw source.wrong("the file is empty");
        }
        return source.startsWith("$") || source.startsWith("META ") ? new VcdCapture(source) : new CsvCapture(source);
    }

    List<Wire> wires();

    /** How far a measured length may be from the true one; at least 1. */
    long resolution();

    /** The pulses that were counted before the capture began, if it says; as the {@code start} key takes them. */
    default Optional<String> start() {
        return Optional.empty();
    }

    /** Reads the rest, and tells when it ends. */
    long read(List<Wire> chosen, Sink sink) throws IOException;
}
