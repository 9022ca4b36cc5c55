package org.dimwire.serial;

import java.util.HashMap;
import java.util.Map;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.transport.Transport.Device;
import org.dimwire.cat3614.Cat3614;
import org.dimwire.cat3616.Cat3616;
import org.dimwire.cat3643.Cat3643;
import org.dimwire.cat3648.Cat3648;
import org.dimwire.cat3649.Cat3649;

/** Devices as the real drivers describe them. */
final class Devices {
    private static final Map<String, LedDriver> DRIVERS = Map.of(
            "CAT3614", new Cat3614(),
            "CAT3616", new Cat3616(),
            "CAT3643", new Cat3643(),
            "CAT3648", new Cat3648(),
            "CAT3649", new Cat3649());

    private Devices() {}

    /** Each pair is {@code key=value}. RSET is 3.74 kΩ. */
    static Device device(String chip, String... pairs) {
        Map<String, String> values = new HashMap<>(Map.of("rset", "3740"));
        for (String pair : pairs) {
            values.put(pair.split("=", 2)[0], pair.split("=", 2)[1]);
        }
        Settings settings = Settings.of(values);
        return new Device("lamp", chip, DRIVERS.get(chip).describe(settings), settings);
    }
}
