package org.dimwire.web;

import static javax.servlet.http.HttpServletResponse.SC_PRECONDITION_FAILED;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The header {@code If-Match}, with which a caller asks that a device be changed only if it still has a known version.
 *
 * @param tags the entity tags as they were sent, with their quotes
 */
record IfMatch(List<String> tags) {
    static final String HEADER = "If-Match";

    /** Returns nothing if the request has no such header, or if its value is {@code *}, which every device matches. */
    static Optional<IfMatch> parse(@Nullable String header) {
        return Optional.ofNullable(header)
                .filter(value -> !value.strip().equals("*"))
                .map(value -> new IfMatch(
                        Arrays.stream(value.split(",")).map(String::strip).toList()));
    }

    /** The value of the header {@code ETag} for a version of a device's settings. */
    static String tagOf(String version) {
        return '"' + version + '"';
    }

    /**
     * Makes a change if the header lists the device's present version, and otherwise throws an {@link HttpError}.
     *
     * @param change is given that version, and returns false if the device has changed before the change's turn came
     */
    void require(String device, String version, Predicate<String> change) {
        if (!tags.contains(tagOf(version)) || !change.test(version)) {
            throw new HttpError(
                    SC_PRECONDITION_FAILED,
                    device + ": the device has been changed or replaced since its settings were read; read them again");
        }
    }
}
