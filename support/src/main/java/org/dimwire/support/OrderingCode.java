package org.dimwire.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;

/** Finds the chip in a code such as {@code KTD253EHD-TR}, whose tail tells only the package and the reel. */
public final class OrderingCode {
    private OrderingCode() {}

    /**
     * The longest of these {@linkplain Text#partNumber part numbers} that a code starts with. A number must end where
     * the code's does, as a KTD2530 is no KTD253.
     */
    public static Optional<String> partOf(String code, Collection<String> parts) {
        String whole = Text.partNumber(code);
        return parts.stream()
                .filter(part -> !part.isEmpty() && whole.startsWith(part))
                .filter(part -> !whole.substring(part.length() - 1).matches("(?s)\\d\\d.*"))
                .max(Comparator.comparingInt(String::length));
    }
}
