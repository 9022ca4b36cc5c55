package org.dimwire.support;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A report whose parts are pieces of its text. */
public final class Printout extends Listing<Map<String, String>> {
    private final Map<String, String> labelled;

    /** With what stands beside each label, and the rows that stand under a heading. */
    public Printout(String text, Map<String, String> labelled, List<Map<String, String>> items) {
        super(items, text);
        this.labelled = labelled;
    }

    /** Of a table that has a label and a value in each row. */
    public static Printout of(Table table) {
        return new Printout(table.toString(), table.byLabel(), List.of());
    }

    /** What stands beside a label, or null if it is not printed. */
    public @Nullable String get(String label) {
        return labelled.get(label);
    }
}
