package org.dimwire.sim.capture;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dimwire.support.Encodings;

/** The text of a capture, as words or lines of bounded length, and the place that a complaint refers to. */
final class Source implements Closeable {
    private static final int LONGEST = 65_536;

    private final Reader reader;
    private final char[] buffer = new char[1 << 16];
    private final StringBuilder text = new StringBuilder();
    private int at;
    private int size;
    private long line = 1;
    private long textLine = 1;
    private boolean afterReturn;

    private Source(Reader reader) {
        this.reader = reader;
    }

    static Source open(Path file) throws IOException {
        InputStream bytes = Files.newInputStream(file);
        try {
            return new Source(Encodings.reader(bytes));
        } catch (IOException failed) {
            bytes.close();
            throw failed;
        }
    }

    /** Skips the lines that sigrok-cli puts before a file that it converts. */
    void skipMeta() throws IOException {
        while (startsWith("META ")) {
            line();
        }
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    /** The next character that is not white space, which stays unread; -1 at the end. */
    int peekWord() throws IOException {
        while (peek() >= 0 && blank(buffer[at])) {
            skip();
        }
        return peek();
    }

    /** The next run of characters between white space; empty at the end. */
    String word() throws IOException {
        text.setLength(0);
        if (peekWord() >= 0) {
            textLine = line;
        }
        while (peek() >= 0 && !blank(buffer[at])) {
            keep("a word");
        }
        return text.toString();
    }

    /** The next line that is not empty; empty at the end. */
    String line() throws IOException {
        text.setLength(0);
        while (peek() == '\n' || peek() == '\r') {
            skip();
        }
        if (peek() >= 0) {
            textLine = line;
        }
        while (peek() >= 0 && buffer[at] != '\n' && buffer[at] != '\r') {
            keep("a line");
        }
        return text.toString();
    }

    /** Whether the text starts with this, after white space. */
    boolean startsWith(String prefix) throws IOException {
        return peekWord() >= 0
                && String.valueOf(buffer, at, Math.min(prefix.length(), size - at))
                        .equals(prefix);
    }

    /** A complaint about the word or line that was read last. */
    IllegalArgumentException wrong(String reason) {
        return wrong(textLine, reason);
    }

    static IllegalArgumentException wrong(long line, String reason) {
        return new IllegalArgumentException("line " + line + ": " + reason);
    }

    /** The line of the word or line that was read last. */
    long lineNumber() {
        return textLine;
    }

    private void keep(String what) {
        if (text.length() == LONGEST) {
            throw wrong(what + " has more than " + LONGEST + " characters");
        }
        text.append(buffer[at++]);
        afterReturn = false;
    }

    private void skip() {
        char next = buffer[at++];
        if (next == '\r' || (next == '\n' && !afterReturn)) {
            line++;
        }
        afterReturn = next == '\r';
    }

    private int peek() throws IOException {
        if (at == size) {
            at = 0;
            size = Math.max(0, reader.read(buffer));
        }
        return at < size ? buffer[at] : -1;
    }

    /** An editor may leave a no-break space, and DOS an end-of-file mark. */
    private static boolean blank(char c) {
        return c == ' ' || (c >= '\t' && c <= '\r') || c == '\u00A0' || c == 0x1A;
    }
}
