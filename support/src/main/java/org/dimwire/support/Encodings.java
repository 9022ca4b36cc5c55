package org.dimwire.support;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Opens a text file in whichever encoding an editor or a spreadsheet has saved it. */
public final class Encodings {
    private static final int SAMPLE_BYTES = 64 * 1024;

    private Encodings() {}

    /**
     * Returns a reader that starts after the byte-order mark, if there is one. Without a mark, the text is taken as
     * UTF-16 if exactly one of its first two bytes is zero, as UTF-8 if its first 64 KiB are valid UTF-8, and otherwise
     * as Windows-1252.
     */
    public static Reader reader(InputStream bytes) throws IOException {
        InputStream in = new BufferedInputStream(bytes, SAMPLE_BYTES);
        in.mark(SAMPLE_BYTES);
        byte[] head = in.readNBytes(SAMPLE_BYTES);
        in.reset();
        for (String name : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
            byte[] mark = "\uFEFF".getBytes(name);
            if (head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length)) {
                in.skipNBytes(mark.length);
                return new InputStreamReader(in, name);
            }
        }
        return new InputStreamReader(in, unmarked(head));
    }

    /** Decodes bytes that are already in memory, and detects their encoding as {@link #reader} does. */
    public static String decode(byte[] bytes) {
        StringWriter text = new StringWriter();
        try (Reader in = reader(new ByteArrayInputStream(bytes))) {
            in.transferTo(text);
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
        return text.toString();
    }

    /** Returns the encoding of a text that has no byte-order mark, from the text's first bytes. */
    public static Charset unmarked(byte[] head) {
        if (head.length >= 2 && (head[0] == 0) != (head[1] == 0)) {
            return head[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        boolean invalid = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), head.length < SAMPLE_BYTES)
                .isError();
        return invalid ? Charset.forName("windows-1252") : StandardCharsets.UTF_8;
    }
}
