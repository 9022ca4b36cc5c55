package org.dimwire.support;

import org.jspecify.annotations.Nullable;

/**
 * A shell command's result that scripts can ask for its parts. It is also its own text, because Gogo prints any other
 * object as a list of bean properties, unless the host's shell happens to consult a {@code Converter}.
 */
public abstract class Report implements CharSequence {
    private @Nullable String text;

    /** What the shell prints. */
    protected abstract String print();

    @Override
    public final String toString() {
        if (text == null) {
            text = print();
        }
        return text;
    }

    @Override
    public final int length() {
        return toString().length();
    }

    @Override
    public final char charAt(int index) {
        return toString().charAt(index);
    }

    @Override
    public final CharSequence subSequence(int start, int end) {
        return toString().subSequence(start, end);
    }
}
