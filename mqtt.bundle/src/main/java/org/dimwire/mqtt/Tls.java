package org.dimwire.mqtt;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.dimwire.support.Encodings;

/** TLS in which the broker's certificate must be trusted and must name the host. Neither check can be switched off. */
final class Tls {
    private static final int MOST_BYTES = 1 << 20;

    private Tls() {}

    /** Shakes hands over a connected socket. The certificates are read each time, so a renewed file needs no restart. */
    static Socket over(Socket plain, Broker broker, Optional<Path> trusted) throws IOException {
        SSLSocket socket =
                (SSLSocket) context(trusted).getSocketFactory().createSocket(plain, broker.host(), broker.port(), true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        try {
            socket.startHandshake();
            return socket;
        } catch (IOException failed) {
            String remedy = failed.getCause() instanceof CertificateException
                    ? "the broker's certificate must name " + broker.host() + ", and tls.ca must hold its authority"
                    : "check that port " + broker.port() + " is the broker's TLS port";
            throw new IOException("TLS failed (" + innermost(failed).getMessage() + "); " + remedy, failed);
        }
    }

    private static Throwable innermost(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null ? failure : innermost(cause);
    }

    private static SSLContext context(Optional<Path> trusted) throws IOException {
        try {
            if (trusted.isEmpty()) {
                return SSLContext.getDefault();
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(certificates(trusted.get()));
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException unusable) {
            throw new IOException("this Java cannot set TLS up: " + unusable.getMessage(), unusable);
        }
    }

    private static KeyStore certificates(Path file) throws IOException, GeneralSecurityException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new IOException("tls.ca: " + file + " is not a file that this user can read");
        }
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        String expected = "tls.ca: " + file + " is not a PEM or DER file of certificates, of up to 1 MiB";
        if (Files.size(file) > MOST_BYTES) {
            throw new IOException(expected);
        }
        try {
            InputStream bytes = new ByteArrayInputStream(undoEditor(Files.readAllBytes(file)));
            for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(bytes)) {
                store.setCertificateEntry(String.valueOf(store.size()), each);
            }
        } catch (CertificateException malformed) {
            throw new IOException(expected, malformed);
        }
        if (store.size() == 0) {
            throw new IOException(expected);
        }
        return store;
    }

    /** PEM is text that people paste and save, in any encoding and with any indent. DER is left as it is. */
    private static byte[] undoEditor(byte[] file) throws IOException {
        StringWriter text = new StringWriter();
        Encodings.reader(new ByteArrayInputStream(file)).transferTo(text);
        String pem =
                String.join("\n", text.toString().lines().map(String::strip).toList());
        return pem.contains("-----BEGIN") ? pem.getBytes(StandardCharsets.US_ASCII) : file;
    }
}
