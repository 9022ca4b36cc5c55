package org.dimwire.app.shell;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A session's standard error, which also detects failures inside a pipe. When a command fails before the end of a pipe,
 * Gogo throws nothing and only writes {@code gogo: CLASS: MESSAGE} here. This stream keeps that message back, so that it
 * can be reported like any other error.
 */
final class PipeErrors extends FilterOutputStream {
    private static final String MARK = "gogo: ";

    private final AtomicReference<@Nullable String> failure = new AtomicReference<>();

    PipeErrors(OutputStream err) {
        super(err);
    }

    /** Returns the message of the first command that has failed since the last call. */
    Optional<String> takeFailure() {
        return Optional.ofNullable(failure.getAndSet(null));
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        String text = new String(bytes, offset, length, Charset.defaultCharset());
        int end = text.startsWith(MARK) ? text.indexOf(": ", MARK.length()) : -1;
        if (end >= 0) {
            failure.compareAndSet(null, text.substring(end + 2));
        } else {
            out.write(bytes, offset, length);
        }
    }
}
