package org.dimwire.core;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.transport.Transport;
import org.dimwire.support.Text;

/** What all devices share. */
record Platform(
        Providers<LedDriver> drivers,
        Providers<Transport> transports,
        Claims claims,
        Workers workers,
        Listeners listeners,
        StateStore store,
        Duration patience) {

    /** The patience is how long a command waits for a driver or a transport. */
    static Platform create(Path data, Duration patience) {
        Workers workers = new Workers();
        return new Platform(
                new Providers<>(LedDriver.CHIP_NAME, Text::partNumber),
                new Providers<>(Transport.TRANSPORT_NAME, name -> name.toLowerCase(Locale.ROOT)),
                new Claims(),
                workers,
                new Listeners(workers),
                new StateStore(data, workers::runAfter),
                patience);
    }

    void close() {
        workers.close();
        store.flush();
    }
}
