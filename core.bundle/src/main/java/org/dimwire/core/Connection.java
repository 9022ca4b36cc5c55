package org.dimwire.core;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.dimwire.api.transport.Transport;
import org.dimwire.core.wire.Link;

/**
 * A link, and what it was opened for.
 *
 * @param transportId the service that opened it
 * @param asked the keys that the transport asked for
 * @param loss completed by the transport, with the cause, if the lines go away
 */
record Connection(
        Link link,
        long transportId,
        Blueprint openedFor,
        Set<String> asked,
        List<String> lines,
        List<String> notes,
        CompletableFuture<String> loss) {

    /** Whether the chip and its lines are the same under the new blueprint, so that no edge is needed. */
    boolean serves(Blueprint next, Providers.Provider<Transport> transport) {
        return transport.id() == transportId
                && next.name().equals(openedFor.name())
                && next.chipName().equals(openedFor.chipName())
                && next.chip().equals(openedFor.chip())
                && asked.stream()
                        .allMatch(key -> Objects.equals(
                                next.settings().get(key), openedFor.settings().get(key)));
    }
}
