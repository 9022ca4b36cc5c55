package org.dimwire.mqtt;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;

/**
 * One connection to a broker, used by one thread; any thread may {@link #abort} it. Each {@link IOException} has a
 * message for the operator.
 */
final class Connection implements MqttCallback {
    /** How long a broker may take to answer. */
    static final Duration PATIENCE = Duration.ofSeconds(15);

    static final String SILENT = "the broker does not answer; it is frozen or overloaded, or the network to it is down";

    private static final int PACKET_IDS = 65_535;
    private static final int AT_MOST_ONCE = 0;
    private static final int AT_LEAST_ONCE = 1;

    /** How many messages may await their acknowledgement. */
    private static final int WINDOW = 16;

    private final MqttSettings settings;
    private final BiConsumer<String, MqttMessage> received;
    private final Runnable lost;
    private @Nullable MqttAsyncClient client;
    private volatile Socket socket = new Socket();
    private volatile boolean accepted;
    private volatile boolean aborted;
    private volatile @Nullable Throwable loss;

    Connection(MqttSettings settings, BiConsumer<String, MqttMessage> received, Runnable lost) {
        this.settings = settings;
        this.received = received;
        this.lost = lost;
    }

    void open(boolean retainWill) throws IOException {
        Broker broker = settings.broker();
        Tls tls = broker.tls() ? new Tls(settings.tls()) : null;
        reach(broker);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout((int) PATIENCE.toMillis());
        Socket speaking = tls == null ? socket : tls.over(socket, broker);
        socket.setSoTimeout(0);

        MqttConnectOptions options = new MqttConnectOptions();
        options.setSocketFactory(new LentSocket(socket, speaking).factory());
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        // A kept session would deliver the commands of hours ago.
        options.setCleanSession(true);
        options.setKeepAliveInterval((int) settings.keepAlive().toSeconds());
        // The window is the limit. Paho's own count lags behind the acknowledgements while commands pour in.
        options.setMaxInflight(PACKET_IDS);
        options.setWill(settings.topics().availability(), bytes(Topics.OFFLINE), AT_LEAST_ONCE, retainWill);
        Login login = settings.login();
        if (!login.username().isEmpty()) {
            options.setUserName(login.username());
        }
        if (!login.password().isEmpty()) {
            options.setPassword(login.password().toCharArray());
        }
        try {
            // Paho insists on an address, though it is handed a connected socket.
            client = new MqttAsyncClient("tcp://0.0.0.0", settings.clientId(), new MemoryPersistence());
            client.setCallback(this);
            client.connect(options).waitForCompletion(PATIENCE.toMillis());
            accepted = true;
        } catch (MqttException failed) {
            throw explain(
                    failed,
                    "the broker hung up; "
                            + (tls == null ? "check the port, and whether it needs mqtts://" : tls.refusal()));
        }
    }

    /** Whether the broker has accepted the login. */
    boolean accepted() {
        return accepted;
    }

    /**
     * Returns whether the broker allows it. QoS 1 would gain nothing in a clean session, and some brokers drop the
     * retain flag from what they deliver with it.
     */
    boolean subscribe(String filter) throws IOException {
        try {
            IMqttToken answer = client().subscribe(filter, AT_MOST_ONCE);
            answer.waitForCompletion(PATIENCE.toMillis());
            return answer.getGrantedQos()[0] != MqttException.REASON_CODE_SUBSCRIBE_FAILED;
        } catch (MqttException failed) {
            throw explain(failed, "the broker probably denies the subscription to " + filter);
        }
    }

    /** Returns once the broker has them all. */
    void publish(List<Message> messages, boolean retain) throws IOException {
        List<IMqttToken> sent = new ArrayList<>();
        try {
            for (Message each : messages) {
                if (sent.size() >= WINDOW) {
                    sent.get(sent.size() - WINDOW).waitForCompletion(PATIENCE.toMillis());
                }
                sent.add(client().publish(each.topic(), bytes(each.payload()), AT_LEAST_ONCE, retain));
            }
            for (IMqttToken acknowledgement : sent) {
                acknowledgement.waitForCompletion(PATIENCE.toMillis());
            }
        } catch (MqttException failed) {
            throw explain(
                    failed,
                    IntStream.range(0, sent.size())
                            .filter(i ->
                                    !sent.get(i).isComplete() || sent.get(i).getException() != null)
                            .mapToObj(i -> "the broker probably denies the message to "
                                    + messages.get(i).topic() + " or one just after it"
                                    + (retain ? ", or allows no retained messages (set retain = false)" : ""))
                            .findFirst()
                            .orElse(takenOver()));
        }
    }

    /** Tells the broker that this is no accident, so that it drops the will. */
    void disconnect() throws IOException {
        try {
            client().disconnect(0).waitForCompletion(PATIENCE.toMillis());
        } catch (MqttException failed) {
            throw explain(failed, takenOver());
        }
    }

    /** Throws why the connection was lost, if it was. */
    void requireAlive() throws IOException {
        Throwable cause = loss;
        if (cause != null) {
            throw explain(cause instanceof MqttException failed ? failed : new MqttException(cause), takenOver());
        }
    }

    /** Closes the socket, which fails whatever waits on it and ends Paho's threads. */
    void abort() {
        aborted = true;
        try {
            socket.close();
        } catch (IOException ignored) {
            // It is closed all the same.
        }
    }

    @Override
    public void messageArrived(String topic, MqttMessage message) {
        received.accept(topic, message);
    }

    @Override
    public void connectionLost(Throwable cause) {
        loss = cause;
        lost.run();
    }

    @Override
    public void deliveryComplete(IMqttDeliveryToken token) {
        // The publisher waits on the token.
    }

    /** Tries each address of the host, as a broker often listens on only one of IPv4 and IPv6. */
    private void reach(Broker broker) throws IOException {
        String why = "stopped";
        try {
            for (InetAddress address : InetAddress.getAllByName(broker.host())) {
                socket = new Socket();
                if (aborted) {
                    break;
                }
                try {
                    socket.connect(new InetSocketAddress(address, broker.port()), (int) PATIENCE.toMillis());
                    return;
                } catch (IOException failed) {
                    why = String.valueOf(failed.getMessage());
                    socket.close();
                }
            }
        } catch (UnknownHostException unknown) {
            why = "unknown host";
        }
        throw new IOException("cannot connect (" + why + "); check the url, and that the broker is running");
    }

    private MqttAsyncClient client() {
        return Objects.requireNonNull(client, "not opened");
    }

    /** A broker closes a connection when another comes with the same client id. */
    private String takenOver() {
        return "another gateway probably has the client id " + settings.clientId() + ": give each its own "
                + (settings.clientId().equals(settings.topics().client()) ? "node" : "node and client.id");
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private IOException explain(MqttException failure, String ifHungUp) {
        String message =
                switch (failure.getReasonCode()) {
                    case MqttException.REASON_CODE_FAILED_AUTHENTICATION, MqttException.REASON_CODE_NOT_AUTHORIZED ->
                        "the broker refused the login; check "
                                + (settings.tls().certificate().isPresent() ? "the client certificate, " : "")
                                + "username and password (quotes or a comment on its line are part of a password)";
                    // That is also how Mosquitto refuses a keep-alive above its max_keepalive.
                    case MqttException.REASON_CODE_INVALID_CLIENT_ID ->
                        "the broker refused the client id " + settings.clientId()
                                + "; try another client.id, or a shorter keepalive";
                    case MqttException.REASON_CODE_INVALID_PROTOCOL_VERSION -> "the broker does not speak MQTT 3.1.1";
                    case MqttException.REASON_CODE_BROKER_UNAVAILABLE -> "the broker says that it is unavailable";
                    case MqttException.REASON_CODE_CLIENT_TIMEOUT, MqttException.REASON_CODE_WRITE_TIMEOUT -> SILENT;
                    case MqttException.REASON_CODE_CONNECTION_LOST,
                            MqttException.REASON_CODE_CLIENT_EXCEPTION,
                            MqttException.REASON_CODE_CLIENT_NOT_CONNECTED,
                            MqttException.REASON_CODE_CLIENT_DISCONNECTING -> "";
                    default -> "the MQTT client failed: " + failure;
                };
        return message.isEmpty() ? new HungUpException(ifHungUp, failure) : new IOException(message, failure);
    }
}
