package org.dimwire.gpio;

import java.util.List;
import java.util.Locale;
import org.dimwire.api.driver.Settings;

/** The values of {@code gpio.provider}, the fastest first. */
enum ProviderName {
    REGISTERS("mapped registers"),
    GPIOD("Pi4J's gpiod provider"),
    CDEV("Dimwire's Pi4J provider on the GPIO character device");

    private final String description;

    ProviderName(String description) {
        this.description = description;
    }

    /** Those to try, in order. */
    static List<ProviderName> of(Settings settings) {
        String choice = settings.choice("gpio.provider", "auto", "registers", "gpiod", "cdev");
        return choice.equals("auto") ? List.of(values()) : List.of(valueOf(choice.toUpperCase(Locale.ROOT)));
    }

    /** A sentence for {@code led:info}. */
    String serves() {
        return "Driven through " + description + " (" + this + ").";
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
