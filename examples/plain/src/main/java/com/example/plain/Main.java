package com.example.plain;

import java.util.Map;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.embed.Dimwire;

/** Dims a backlight, and prints the current that it has reached. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        try (Dimwire dimwire = Dimwire.start()) {
            dimwire.devices().add("backlight", Map.of("chip", "CAT3648", "transport", "sim", "rset", "3.74k"));
            Light light = dimwire.light("backlight");
            System.out.println(light.set(Brightness.parse("12mA")).current());
        }
    }
}
