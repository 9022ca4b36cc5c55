package org.dimwire.support;

import java.util.ArrayList;
import java.util.List;

/** Several results that print as one text. It is no collection itself, because {@code echo} would take that apart. */
public class Listing<T> extends Report {
    private final List<T> items;
    private final String text;

    /** The results, and their text. */
    public Listing(List<T> items, String text) {
        this.items = items;
        this.text = text;
    }

    /** A copy of a public class, as Gogo cannot call the methods of an immutable list. */
    public List<T> items() {
        return new ArrayList<>(items);
    }

    @Override
    protected String print() {
        return text;
    }
}
