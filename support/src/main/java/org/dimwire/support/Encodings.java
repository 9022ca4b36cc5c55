package org.dimwire.support;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Opens text however it was saved. */
public final class Encodings {
    private static final int SAMPLE = 64 * 1024;

    private Encodings() {}

    /**
     * A reader that starts after any byte-order mark. Without a mark the first 64 KiB decide: UTF-16 by its zero bytes,
     * then UTF-8 if they are valid as that, and otherwise Windows-1252.
     */
    public static Reader reader(InputStream bytes) throws IOException {
        InputStream in = new BufferedInputStream(bytes, SAMPLE);
        in.mark(SAMPLE);
        byte[] head = in.readNBytes(SAMPLE);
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

    private static Charset unmarked(byte[] head) {
        if (head.length >= 2 && (head[0] == 0) != (head[1] == 0)) {
            return head[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        boolean invalid = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), head.length < SAMPLE)
                .isError();
        return invalid ? Charset.forName("windows-1252") : StandardCharsets.UTF_8;
    }
}
