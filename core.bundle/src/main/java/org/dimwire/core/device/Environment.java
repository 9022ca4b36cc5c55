package org.dimwire.core.device;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dimwire.core.config.Catalog;
import org.dimwire.core.store.StateStore;
import org.dimwire.core.time.Scheduler;

/**
 * What all devices share.
 *
 * @param catalog gives the drivers and transports that are installed at present
 * @param warn writes a warning to the log, and so must not be called with a device's lock held
 * @param started tells whether start-up is over
 * @param patience how long a command waits for a driver or a transport that is missing
 */
public record Environment(
        Scheduler scheduler,
        Supplier<Catalog> catalog,
        StateStore store,
        Listeners listeners,
        Claims claims,
        HangScan hangScan,
        Consumer<String> warn,
        BooleanSupplier started,
        Duration patience) {}
