package org.dimwire.core.config;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.transport.Transport;
import org.dimwire.support.Provider;
import org.dimwire.support.Text;

/** The drivers and transports that are installed at one moment. */
public record Catalog(Providers<LedDriver> drivers, Providers<Transport> transports) {
    public static final Catalog EMPTY = new Catalog(
            new Providers<>("driver", "chip", Text::partNumber, List.of()),
            new Providers<>("transport", "transport", name -> name.toLowerCase(Locale.ROOT), List.of()));

    public Catalog withDriver(Provider provider, LedDriver driver) {
        return new Catalog(drivers.with(provider, driver), transports);
    }

    public Catalog withTransport(Provider provider, Transport transport) {
        return new Catalog(drivers, transports.with(provider, transport));
    }

    public Catalog withoutDriver(long id) {
        return new Catalog(drivers.without(id), transports);
    }

    public Catalog withoutTransport(long id) {
        return new Catalog(drivers, transports.without(id));
    }

    /** The names of the drivers and transports that are in this catalog and not in the other. */
    public Stream<String> namesMissingFrom(Catalog other) {
        return Stream.concat(drivers.namesMissingFrom(other.drivers), transports.namesMissingFrom(other.transports));
    }
}
