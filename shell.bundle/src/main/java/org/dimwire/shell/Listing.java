package org.dimwire.shell;

import java.util.ArrayList;
import java.util.List;
import org.dimwire.support.Report;

/** Several results that print as one text. It is no collection itself, because {@code echo} would take that apart. */
public final class Listing<T> extends Report {
    private final List<T> items;
    private final String text;

    Listing(List<T> items, String text) {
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
