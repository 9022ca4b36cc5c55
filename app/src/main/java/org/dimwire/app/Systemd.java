package org.dimwire.app;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.dimwire.app.base.Daemon;
import org.dimwire.app.base.Log;
import org.dimwire.app.bundles.OverdueLights;
import org.osgi.service.log.LogLevel;

/** Tells systemd that the service is ready, and then keeps telling its watchdog that the service is alive. */
final class Systemd {
    /**
     * The watchdog gets this many messages within its time limit, so that one late message does not end the service.
     */
    private static final int MESSAGES_PER_TIME_LIMIT = 4;

    private static final String READY = "READY=1";

    private interface Messenger {
        void send(String message) throws IOException;
    }

    private Systemd() {}

    /** Reports readiness, and starts sending the watchdog's messages. Outside systemd it does nothing. */
    static void reportReady(OverdueLights overdueLights) throws IOException {
        String socket = System.getenv("NOTIFY_SOCKET");
        if (socket == null) {
            return;
        }
        Messenger messenger = sendReady(socket);
        String limitMicros = System.getenv("WATCHDOG_USEC");
        if (limitMicros != null) {
            Duration limit = Duration.of(Long.parseLong(limitMicros), ChronoUnit.MICROS);
            Daemon.repeat(
                    "dimwire-watchdog",
                    limit.dividedBy(MESSAGES_PER_TIME_LIMIT),
                    () -> feedWatchdog(overdueLights, messenger));
        }
    }

    /** Sends the first message, and returns the way that worked. */
    private static Messenger sendReady(String socketName) throws IOException {
        try {
            NotifySocket socket = new NotifySocket(socketName);
            socket.send(READY);
            return socket::send;
        } catch (IOException | LinkageError failure) {
            Log.write(LogLevel.WARN, "systemd-notify is used, because Dimwire cannot reach systemd itself", failure);
            // By default Java starts programs through a helper, which refuses to work once Java has been updated.
            System.getProperties().putIfAbsent("jdk.lang.Process.launchMechanism", "FORK");
            sendThroughProgram(READY);
            return Systemd::sendThroughProgram;
        }
    }

    /** Sends one message. A hang blocks this method, so the messages stop and systemd kills the process. */
    private static void feedWatchdog(OverdueLights overdueLights, Messenger messenger) throws InterruptedException {
        overdueLights.awaitResponsive();
        try {
            messenger.send("WATCHDOG=1");
        } catch (IOException e) {
            Log.write(LogLevel.WARN, "cannot reach systemd's watchdog", e);
        }
    }

    /**
     * The last resort on a system where JNA does not work. It does not wait for the program, which itself waits until
     * systemd has read the message, and which writes the reason for any failure to standard error.
     */
    private static void sendThroughProgram(String message) throws IOException {
        new ProcessBuilder("systemd-notify", message)
                .redirectInput(Redirect.INHERIT)
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.INHERIT)
                .start();
    }
}
