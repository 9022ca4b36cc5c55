package org.dimwire.gpio.line;

import java.io.IOException;
import org.dimwire.api.SettingException;

/** Tells core which key of a device names the hardware that is missing or will not open. */
public final class KeyedFailure {
    private KeyedFailure() {}

    /** Returns a failure with the same message, whose cause names the key. */
    public static IOException of(String key, IOException failure) {
        SettingException cause = new SettingException(key, String.valueOf(failure.getMessage()));
        cause.initCause(failure);
        return new IOException(failure.getMessage(), cause);
    }
}
