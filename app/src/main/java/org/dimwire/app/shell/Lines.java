package org.dimwire.app.shell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.UnaryOperator;
import org.dimwire.app.base.Refusal;
import org.dimwire.support.Encodings;

/**
 * Reads a script's lines as they arrive. It never waits for more than the next line, because the writer may be waiting
 * for the answer to that line. A line ends in LF, in CR, or in one or more CRs and then an LF.
 */
final class Lines implements ScriptReader.Input {
    private static final int NONE = -2;

    private final Reader in;
    private final UnaryOperator<String> decodeLine;
    /** A character that has been read but not used, or {@link #NONE}. */
    private int ahead = NONE;

    private boolean endedInCr;
    private int emptyLinesAhead;

    private Lines(Reader in, UnaryOperator<String> decodeLine) {
        this.in = in;
        this.decodeLine = decodeLine;
    }

    static Lines of(String text) {
        return new Lines(new StringReader(text), UnaryOperator.identity());
    }

    /** Reads UTF-16, or else each line as UTF-8 if it is valid as such, and as Windows-1252 if it is not. */
    static Lines of(InputStream bytes) throws IOException {
        InputStream in = new BufferedInputStream(bytes);
        in.mark(2);
        byte[] head = in.readNBytes(2);
        in.reset();
        boolean marked = head.length > 0 && Byte.toUnsignedInt(head[0]) >= 0xFE;
        Charset charset = marked ? UTF_16 : Encodings.unmarked(head);
        if (List.of(UTF_16, UTF_16LE, UTF_16BE).contains(charset)) {
            return new Lines(new BufferedReader(new InputStreamReader(in, charset)), UnaryOperator.identity());
        }
        // Latin-1 has one character for each byte, so a line's bytes can be recovered once the line is complete.
        return new Lines(new BufferedReader(new InputStreamReader(in, ISO_8859_1)), line -> {
            byte[] raw = line.getBytes(ISO_8859_1);
            return new String(raw, Encodings.unmarked(raw));
        });
    }

    @Override
    public String nextLine(boolean continues) throws IOException {
        if (endedInCr) {
            finishLineEnd();
        }
        if (emptyLinesAhead > 0) {
            emptyLinesAhead--;
            return "\n";
        }
        StringBuilder line = new StringBuilder();
        int c = read();
        for (; c >= 0 && c != '\n' && c != '\r'; c = read()) {
            if (c == 0) {
                throw new Refusal("the script is not text");
            }
            ScriptReader.checkLength(line.append((char) c));
        }
        endedInCr = c == '\r';
        return decodeLine.apply(line.toString()).replace("\uFEFF", "") + (c < 0 ? "" : "\n");
    }

    @Override
    public boolean hasMore() throws IOException {
        if (endedInCr && in.ready()) {
            finishLineEnd();
        }
        if (ahead == NONE && in.ready()) {
            ahead = in.read();
        }
        return emptyLinesAhead > 0 || ahead >= 0;
    }

    /** Reads past the further CRs and the LF that may follow a CR. Without an LF, each CR has ended an empty line. */
    private void finishLineEnd() throws IOException {
        endedInCr = false;
        int returns = 0;
        int c = read();
        for (; c == '\r'; c = read()) {
            returns++;
        }
        if (c != '\n') {
            emptyLinesAhead = returns;
            ahead = c;
        }
    }

    private int read() throws IOException {
        int c = ahead == NONE ? in.read() : ahead;
        ahead = NONE;
        return c;
    }
}
