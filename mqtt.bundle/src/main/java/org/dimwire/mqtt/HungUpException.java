package org.dimwire.mqtt;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The broker closed the connection. MQTT 3.1.1 lets it give no reason, so the message is the likely one. */
final class HungUpException extends IOException {
    private static final long serialVersionUID = 1L;

    HungUpException(String likelyReason, @Nullable Throwable cause) {
        super(likelyReason, cause);
    }
}
