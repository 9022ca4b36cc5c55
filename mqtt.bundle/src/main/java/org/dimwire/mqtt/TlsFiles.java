package org.dimwire.mqtt;

import java.nio.file.Path;
import java.util.Optional;
import org.dimwire.api.driver.Settings;

/**
 * The files that TLS is set up from.
 *
 * @param trusted the certificates to trust in place of Java's own
 * @param certificate the client certificate, with its chain
 * @param key its private key, unless that is in the same file
 */
record TlsFiles(Optional<Path> trusted, Optional<Path> certificate, Optional<Path> key) {
    static TlsFiles read(Settings settings, Broker broker) {
        if (settings.has("tls.key") && !settings.has("tls.cert")) {
            throw new IllegalArgumentException("tls.cert is missing: give the certificate that tls.key belongs to");
        }
        return new TlsFiles(
                path(settings, "tls.ca", broker),
                path(settings, "tls.cert", broker),
                path(settings, "tls.key", broker));
    }

    private static Optional<Path> path(Settings settings, String key, Broker broker) {
        return settings.find(key).map(text -> {
            if (!broker.tls()) {
                throw new IllegalArgumentException(
                        key + ": the url has no TLS; start it with mqtts://, or remove this key");
            }
            // Messages name the file, and so would print a key that was pasted here.
            if (text.contains("-----BEGIN")) {
                throw new IllegalArgumentException(key + ": give the path of the file, not what is in it");
            }
            return settings.parse(key, "a file", Path::of).toAbsolutePath();
        });
    }
}
