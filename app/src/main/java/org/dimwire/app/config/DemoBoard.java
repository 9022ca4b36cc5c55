package org.dimwire.app.config;

import java.util.HashMap;
import java.util.Map;

/** The devices of a run without {@code --config}: one of each chip, simulated. */
public final class DemoBoard {
    private DemoBoard() {}

    public static void fit(Configurations configurations) {
        fit(configurations, "cat3614", Map.of());
        fit(configurations, "cat3616", Map.of("pin.enm", "enm", "pin.ens", "ens"));
        fit(configurations, "cat3643", Map.of("rset", "3.74k"));
        fit(configurations, "cat3648", Map.of("rset", "3.74k"));
        fit(configurations, "cat3649", Map.of());
    }

    private static void fit(Configurations configurations, String chip, Map<String, String> wiring) {
        Map<String, String> settings = new HashMap<>(wiring);
        settings.put("chip", chip);
        settings.put("transport", "sim");
        configurations.lend(new Pid(Pid.DEVICE, chip), settings);
    }
}
