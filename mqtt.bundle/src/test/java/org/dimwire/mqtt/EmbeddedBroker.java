package org.dimwire.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Arrays;
import java.util.Base64;
import java.util.Properties;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLServerSocket;
import javax.net.ssl.TrustManagerFactory;

/** Moquette on loopback, plain and with a certificate for {@code localhost}. It keeps nothing across a restart. */
final class EmbeddedBroker {
    static final String USER = "gateway";
    static final String PASSWORD = "'sésame' # ouvre-toi";

    private static final String STORE_PASSWORD = "for-this-test";

    final int port = freePort();
    final int tlsPort = freePort();
    final Path certificate;
    final Path key;
    private final KeyStore store;
    private final Properties properties = new Properties();
    private Server server;

    EmbeddedBroker(Path folder) throws Exception {
        Path keys = folder.resolve("keys.p12");
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Process making = new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        "broker",
                        "-dname",
                        "CN=broker",
                        "-ext",
                        "san=dns:localhost",
                        "-keystore",
                        keys.toString(),
                        "-storepass",
                        STORE_PASSWORD)
                .redirectErrorStream(true)
                .start();
        assertThat(making.waitFor()).isZero();
        store = KeyStore.getInstance(keys.toFile(), STORE_PASSWORD.toCharArray());
        certificate = Files.writeString(
                folder.resolve("ca.pem"),
                pem("CERTIFICATE", store.getCertificate("broker").getEncoded()));
        key = Files.writeString(
                folder.resolve("key.pem"),
                pem(
                        "PRIVATE KEY",
                        store.getKey("broker", STORE_PASSWORD.toCharArray()).getEncoded()));

        // Moquette listens on every address and reports to its makers unless it is told not to.
        properties.setProperty("host", "127.0.0.1");
        properties.setProperty("telemetry_enabled", "false");
        properties.setProperty("websocket_port", "disabled");
        properties.setProperty("port", String.valueOf(port));
        properties.setProperty("ssl_port", String.valueOf(tlsPort));
        properties.setProperty("jks_path", keys.toString());
        properties.setProperty("key_store_type", "pkcs12");
        properties.setProperty("key_store_password", STORE_PASSWORD);
        properties.setProperty("key_manager_password", STORE_PASSWORD);
        properties.setProperty("allow_anonymous", "false");
        properties.setProperty("persistence_enabled", "false");
        properties.setProperty("data_path", folder.toString());
        properties.setProperty("buffer_flush_millis", "0");
        properties.setProperty("netty.mqtt.message_size", "30000");
        start();
    }

    static String pem(String label, byte[] der) {
        return "-----BEGIN " + label + "-----\n" + Base64.getMimeEncoder().encodeToString(der) + "\n-----END " + label
                + "-----\n";
    }

    /** It speaks no MQTT, and trusts only the broker's own certificate. */
    SSLServerSocket serverThatWantsACertificate(String protocol) throws Exception {
        KeyManagerFactory own = KeyManagerFactory.getInstance("PKIX");
        own.init(store, STORE_PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(own.getKeyManagers(), trust.getTrustManagers(), null);
        SSLServerSocket socket = (SSLServerSocket)
                context.getServerSocketFactory().createServerSocket(0, 8, InetAddress.getByName("127.0.0.1"));
        socket.setEnabledProtocols(new String[] {protocol});
        socket.setNeedClientAuth(true);
        return socket;
    }

    void start() throws IOException {
        server = new Server();
        server.startServer(
                new MemoryConfig(properties),
                null,
                null,
                (client, user, password) -> USER.equals(user) && Arrays.equals(PASSWORD.getBytes(UTF_8), password),
                null);
    }

    void stop() {
        server.stopServer();
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
