package org.dimwire.core.config;

import java.util.List;
import java.util.Locale;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.transport.Transport;
import org.dimwire.support.Provider;
import org.dimwire.support.Text;

/** The drivers and transports that are installed at one moment. */
public record Catalog(Providers<LedDriver> drivers, Providers<Transport> transports) {
    /** Before any has come. */
    public static final Catalog EMPTY = new Catalog(
            new Providers<>("driver", Text::partNumber, List.of()),
            new Providers<>("transport", name -> name.toLowerCase(Locale.ROOT), List.of()));

    /** With a driver that is new, or has new properties. */
    public Catalog withDriver(Provider provider, LedDriver driver) {
        return new Catalog(drivers.with(provider, driver), transports);
    }

    /** With a transport that is new, or has new properties. */
    public Catalog withTransport(Provider provider, Transport transport) {
        return new Catalog(drivers, transports.with(provider, transport));
    }

    /** Without the driver of this service id. */
    public Catalog withoutDriver(long id) {
        return new Catalog(drivers.without(id), transports);
    }

    /** Without the transport of this service id. */
    public Catalog withoutTransport(long id) {
        return new Catalog(drivers, transports.without(id));
    }
}
