package org.dimwire.mqtt;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jspecify.annotations.Nullable;

/**
 * TLS for one connection, so that renewed files need no restart. The broker's certificate must be trusted and must name
 * the host. Neither check can be switched off.
 */
final class Tls {
    private final Optional<ClientCertificate> own;
    private final SSLContext context;
    private volatile boolean asked;

    /** Reads the files. */
    Tls(TlsFiles files) throws IOException {
        own = clientCertificate(files);
        try {
            if (files.trusted().isEmpty() && own.isEmpty()) {
                context = SSLContext.getDefault();
            } else {
                context = SSLContext.getInstance("TLS");
                context.init(
                        new KeyManager[] {new Offer()},
                        files.trusted().isPresent() ? trusting(files.trusted().get()) : null,
                        null);
            }
        } catch (GeneralSecurityException unusable) {
            throw new IOException("this Java cannot set TLS up: " + unusable.getMessage(), unusable);
        }
    }

    /** Shakes hands over a connected socket. */
    Socket over(Socket plain, Broker broker) throws IOException {
        SSLSocket socket =
                (SSLSocket) context.getSocketFactory().createSocket(plain, broker.host(), broker.port(), true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        try {
            socket.startHandshake();
            return socket;
        } catch (IOException failed) {
            Throwable cause = innermost(failed);
            if (cause instanceof SocketTimeoutException) {
                throw new IOException(Connection.SILENT, failed);
            }
            String remedy = "check that port " + broker.port() + " is the broker's TLS port";
            if (failed.getCause() instanceof CertificateException) {
                remedy = "the broker's certificate must name " + broker.host() + ", and tls.ca must hold its authority";
            } else if (asked || String.valueOf(cause.getMessage()).matches(".*alert: (handshake|.*certificate).*")) {
                remedy = refusal();
            }
            throw new IOException("TLS failed (" + cause.getMessage() + "); " + remedy, failed);
        }
    }

    /** Why a broker would hang up. With TLS 1.3 it judges a client only after the client's handshake has ended. */
    String refusal() {
        if (own.isEmpty()) {
            return "it probably wants a client certificate: give tls.cert and tls.key";
        }
        return asked
                ? "it probably does not accept the client certificate (" + own.get()
                        + "); it must know the issuer, and tls.cert must hold any intermediate ones"
                : "it did not ask for the client certificate; check the port";
    }

    private static Optional<ClientCertificate> clientCertificate(TlsFiles files) throws IOException {
        if (files.certificate().isEmpty()) {
            return Optional.empty();
        }
        PemFile certificates = new PemFile("tls.cert", files.certificate().get());
        PemFile key =
                files.key().isPresent() ? new PemFile("tls.key", files.key().get()) : certificates;
        return Optional.of(ClientCertificate.read(certificates, key));
    }

    private static TrustManager[] trusting(Path file) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        for (X509Certificate each : new PemFile("tls.ca", file).certificates()) {
            store.setCertificateEntry(String.valueOf(store.size()), each);
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        return trust.getTrustManagers();
    }

    private static Throwable innermost(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null ? failure : innermost(cause);
    }

    /** Offers the certificate whatever issuers the broker lists, as other MQTT clients do. Java's own would not. */
    private final class Offer extends X509ExtendedKeyManager {
        @Override
        public @Nullable String chooseClientAlias(String[] keyTypes, Principal[] issuers, Socket socket) {
            asked = true;
            return own.map(certificate -> certificate.key().getAlgorithm())
                    .filter(List.of(keyTypes)::contains)
                    .orElse(null);
        }

        @Override
        public X509Certificate[] getCertificateChain(String alias) {
            return own.orElseThrow().chain().toArray(X509Certificate[]::new);
        }

        @Override
        public PrivateKey getPrivateKey(String alias) {
            return own.orElseThrow().key();
        }

        @Override
        public String @Nullable [] getClientAliases(String keyType, Principal[] issuers) {
            return null;
        }

        @Override
        public String @Nullable [] getServerAliases(String keyType, Principal[] issuers) {
            return null;
        }

        @Override
        public @Nullable String chooseServerAlias(String keyType, Principal[] issuers, Socket socket) {
            return null;
        }
    }
}
