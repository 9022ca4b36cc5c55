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

    // The rest is what a script can ask of a result that is a string.

    public final boolean contains(String part) {
        return toString().contains(part);
    }

    public final boolean startsWith(String start) {
        return toString().startsWith(start);
    }

    public final boolean endsWith(String end) {
        return toString().endsWith(end);
    }

    public final boolean matches(String regex) {
        return toString().matches(regex);
    }

    public final String[] split(String regex) {
        return toString().split(regex, 0);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof CharSequence given && toString().contentEquals(given);
    }

    @Override
    public final int hashCode() {
        return toString().hashCode();
    }
}
