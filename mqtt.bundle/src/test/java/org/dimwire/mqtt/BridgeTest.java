package org.dimwire.mqtt;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.net.ssl.SSLServerSocket;
import javax.net.ssl.SSLSocket;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.dimwire.api.LightState.Status;
import org.dimwire.mqtt.config.MqttSettingsTest;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A bridge against a real broker, watched by a second client as Home Assistant would watch it. */
class BridgeTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final AtomicInteger NODES = new AtomicInteger();
    private static final Map<String, String> HEARD = new ConcurrentHashMap<>();

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static MqttClient observer;

    private final String node = "gate" + NODES.incrementAndGet();
    private final String root = "dimwire/" + node + "/";
    private final String lampConfig = "homeassistant/light/dimwire-" + node + "/lamp/config";
    private final FakeLight lamp = new FakeLight("lamp");
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final List<Bridge> bridges = new ArrayList<>();

    @BeforeAll
    static void startBroker() throws Exception {
        broker = new EmbeddedBroker(folder);
        observer = new MqttClient("tcp://127.0.0.1:" + broker.port, "observer", new MemoryPersistence());
        observer.setTimeToWait(PATIENCE.toMillis());
    }

    @AfterAll
    static void stopBroker() throws MqttException {
        observer.disconnect(0);
        observer.close();
        broker.stop();
    }

    /** On a busy machine, a Moquette that has just started may hang up on its first client. */
    @BeforeEach
    void observe() {
        Awaitility.await()
                .pollDelay(Duration.ZERO)
                .atMost(PATIENCE)
                .ignoreException(MqttException.class)
                .untilAsserted(BridgeTest::connectObserver);
    }

    private static void connectObserver() throws MqttException {
        if (!observer.isConnected()) {
            MqttConnectOptions options = new MqttConnectOptions();
            options.setUserName(EmbeddedBroker.USER);
            options.setPassword(EmbeddedBroker.PASSWORD.toCharArray());
            options.setMaxInflight(1000);
            observer.connect(options);
            observer.subscribe("#", 1, (topic, message) -> HEARD.put(topic, new String(message.getPayload(), UTF_8)));
        }
    }

    @AfterEach
    void closeBridgesAndLeaveNoThread() {
        bridges.forEach(bridge -> bridge.close(false));
        eventually(() -> assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().contains("dimwire-")));
    }

    private static void eventually(ThrowingRunnable assertion) {
        Awaitility.await().pollInterval(Duration.ofMillis(10)).atMost(PATIENCE).untilAsserted(assertion);
    }

    private static void hear(String topic, String payload) {
        eventually(() -> assertThat(HEARD).containsEntry(topic, payload));
    }

    private static void hearPart(String topic, String part) {
        eventually(() -> assertThat(HEARD.get(topic)).contains(part));
    }

    private static void publish(String topic, String payload) throws MqttException {
        observer.publish(topic, payload.getBytes(UTF_8), 1, false);
    }

    private Bridge start(String... changes) {
        Stream<String> usual = Stream.of(
                "url=mqtt://127.0.0.1:" + broker.port,
                "node=" + node,
                "username=" + EmbeddedBroker.USER,
                "password=" + EmbeddedBroker.PASSWORD);
        Bridge bridge = new Bridge(
                MqttSettingsTest.settings(
                        Stream.concat(usual, Stream.of(changes)).toArray(String[]::new)),
                warnings::add);
        bridges.add(bridge);
        bridge.coreRuns(true);
        add(bridge, lamp);
        bridge.start();
        return bridge;
    }

    /**
     * Moquette answers a login before it notes that the client is connected, and hangs up on a client that subscribes in
     * between. A bridge that met this is replaced once, so a hang-up that the bridge causes itself still fails the test.
     */
    private Bridge connect(String... changes) {
        Bridge bridge = connectOnce(changes);
        if (!warnings.removeIf(warning -> warning.endsWith("the broker closed the connection"))) {
            return bridge;
        }
        bridges.remove(bridge);
        bridge.close(false);
        return connectOnce(changes);
    }

    private Bridge connectOnce(String... changes) {
        HEARD.remove(root + "availability");
        Bridge bridge = start(changes);
        hear(root + "availability", "online");
        return bridge;
    }

    private static void add(Bridge bridge, FakeLight light) {
        light.listener = bridge;
        bridge.add(light);
    }

    private void expectOneWarning(Bridge bridge, String... parts) {
        eventually(() -> assertThat(warnings).singleElement().asString().contains(parts));
        assertThat(bridge.status().toString()).contains("retrying").contains(parts);
        assertThat(HEARD).doesNotContainKey(root + "availability");
    }

    @Test
    void announcesALightObeysItsCommandsAndReportsItsState() throws MqttException {
        Bridge bridge = connect();
        hearPart(lampConfig, root + "lamp/set");
        hear(root + "lamp/availability", "online");
        publish(root + "lamp/set", "{\"state\":\"ON\",\"brightness\":230}");
        hearPart(root + "lamp/state", "\"brightness\":230,\"milliamps\":20.0");
        eventually(() -> assertThat(bridge.status().toString()).containsPattern("status +connected\\R"));
        assertThat(warnings).isEmpty();
        publish(root + "lamp/set", "{\"state\":\"ON\",\"brightness\":51,\"effect\":\"colorloop\"}");
        hearPart(root + "lamp/state", "\"brightness\":51");
        assertThat(warnings).singleElement().asString().contains(root + "lamp/set", "'colorloop' is not off");
    }

    @Test
    void aLightIsAvailableOnlyWhileItWorks() {
        connect();
        lamp.become(Status.WAITING, "no \"driver\"");
        hear(root + "lamp/availability", "offline");
        hearPart(root + "lamp/state", "\"status\":\"waiting\",\"reason\":\"no \\\"driver\\\"\"");
        lamp.become(Status.MISCONFIGURED, "the last good settings stay");
        hear(root + "lamp/availability", "online");
        lamp.connected = false;
        lamp.become(Status.MISCONFIGURED, "rset is missing");
        hear(root + "lamp/availability", "offline");
    }

    @Test
    void badCommandsAreLoggedAndChangeNothing() throws MqttException {
        connect();
        publish(root + "lamp/set", "{\"state\":\"ON\",");
        publish(root + "lamp/set", "{\"state\":\"ON\"}" + " ".repeat(20_000));
        publish(root + "lämp/set", "{\"state\":\"ON\"}");
        publish(root + "lamp/set", "{\"milliamps\":40}");
        eventually(() -> assertThat(warnings)
                .satisfiesExactly(
                        first -> assertThat(first).contains(root + "lamp/set", "is not a JSON object"),
                        second -> assertThat(second).contains("longer than 1024 bytes"),
                        third -> assertThat(third).contains("no light has that name"),
                        fourth -> assertThat(fourth).contains("above its maximum")));
        publish(root + "lamp/set", "{\"brightness\":255}");
        eventually(() -> assertThat(lamp.calls).containsExactly("set 100%"));
    }

    @Test
    void aRetainedCommandIsNotReplayed() throws MqttException {
        observer.publish(root + "lamp/set", "{\"state\":\"ON\"}".getBytes(UTF_8), 1, true);
        connect();
        eventually(() -> assertThat(warnings).singleElement().asString().contains("retained"));
        assertThat(lamp.calls).isEmpty();
    }

    @Test
    void aFloodForASlowLightSkipsWhatIsSupersededAndHoldsUpNoOther() throws MqttException {
        FakeLight other = new FakeLight("other");
        add(connect(), other);
        lamp.gate = new CompletableFuture<>();
        publish(root + "lamp/set", "{\"state\":\"ON\"}");
        eventually(() -> assertThat(lamp.calls).hasSize(1));
        for (int brightness = 83; brightness <= 102; brightness++) {
            publish(root + "lamp/set", "{\"brightness\":" + brightness + "}");
        }
        for (String command : List.of("TOGGLE", "TOGGLE", "40mA")) {
            publish(root + "lamp/set", command);
        }
        publish(root + "other/set", "{\"brightness\":51}");
        hearPart(root + "other/state", "\"brightness\":51");
        lamp.gate.complete(null);
        eventually(() -> assertThat(warnings).singleElement().asString().contains("above its maximum"));
        assertThat(lamp.calls).containsExactly("set on", "set 40%", "set off", "set on");
    }

    @Test
    void aToggleThatMeetsAnotherClientsToggleCountsToo() throws MqttException {
        connect();
        lamp.gate = new CompletableFuture<>();
        new Thread(lamp::toggle).start();
        eventually(() -> assertThat(lamp.calls).containsExactly("set on"));
        // The light still reports that it is off when this command reaches it.
        publish(root + "lamp/set", "TOGGLE");
        eventually(() -> assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(thread -> thread.getName().equals("dimwire-mqtt-command"))
                .anyMatch(thread -> thread.getState() == Thread.State.BLOCKED || lamp.calls.size() > 1));
        lamp.gate.complete(null);
        eventually(() -> assertThat(lamp.calls).containsExactly("set on", "set off"));
    }

    @Test
    void aLateWillIsCorrected() throws MqttException {
        connect();
        HEARD.remove(root + "availability");
        observer.publish(root + "availability", "offline".getBytes(UTF_8), 1, true);
        hear(root + "availability", "online");
    }

    @ParameterizedTest
    @CsvSource({"true, lid.main", "false, lid%2Emain"})
    void aLightWithADotObeysEachCommandOnce(boolean dots, String level) throws MqttException {
        FakeLight lid = new FakeLight("lid.main");
        add(connect("topic.dots=" + dots), lid);
        publish(root + level + "/set", "TOGGLE");
        publish(root + level + "/set", "8mA");
        eventually(() -> assertThat(lid.calls).last().asString().contains("mA"));
        assertThat(lid.calls).hasSize(2);
        hearPart(root + level + "/state", "\"status\":\"ready\"");
    }

    @Test
    void otherClientsTopicsBelowTheNodeAreLeftAlone() throws MqttException {
        observer.publish(root + "sensor/state", "21".getBytes(UTF_8), 1, true);
        connect();
        publish(root + "annex/lamp/set", "ON");
        publish(root + "lamp/set", "20");
        hearPart(root + "lamp/state", "\"brightness\":51");
        assertThat(lamp.calls).containsExactly("set 20%");
        assertThat(HEARD).doesNotContainKey(root + "sensor/availability");
        assertThat(warnings).isEmpty();
    }

    @Test
    void announcesAgainWhenHomeAssistantStarts() throws MqttException {
        connect();
        hearPart(lampConfig, "lamp");
        HEARD.remove(lampConfig);
        publish("homeassistant/status", "online");
        hearPart(lampConfig, "lamp");
    }

    @Test
    void stoppingLeavesTheEntitiesAndTheNextRunFindsThoseThatHaveGone() {
        Bridge first = connect();
        add(first, new FakeLight("old"));
        hear(root + "old/availability", "online");
        lamp.become(FakeLight.at("lamp", 40, ""));
        first.close(false);
        hear(root + "availability", "offline");
        hear(root + "lamp/availability", "offline");
        hearPart(root + "lamp/state", "\"state\":\"ON\"");
        assertThat(HEARD.get(lampConfig)).isNotEmpty();
        hear(root + "old/availability", "offline");
        HEARD.remove(root + "old/availability");
        connect();
        hear(root + "old/availability", "offline");
        assertThat(HEARD).containsEntry(root + "lamp/availability", "online");
    }

    @Test
    void whenTheHostStopsEachLightIsOfflineAndOff() {
        Bridge bridge = connect();
        lamp.become(FakeLight.at("lamp", 40, ""));
        hearPart(root + "lamp/state", "\"state\":\"ON\"");
        bridge.close(true);
        hear(root + "lamp/availability", "offline");
        hearPart(root + "lamp/state", "\"state\":\"OFF\"");
        assertThat(HEARD.get(lampConfig)).isNotEmpty();
    }

    @Test
    void catchesUpAfterTheBrokerRestarts() throws Exception {
        Bridge bridge = connect();
        FakeLight old = new FakeLight("old");
        add(bridge, old);
        hear(root + "old/availability", "online");
        observer.disconnect(0);
        bridge.remove(old, true);
        broker.stop();
        eventually(() -> assertThat(bridge.status().toString()).contains("retrying"));
        lamp.become(FakeLight.at("lamp", 40, ""));
        HEARD.clear();
        broker.start();
        observe();
        hearPart(root + "lamp/state", "\"brightness\":102");
        hearPart(lampConfig, "lamp");
        hear(root + "availability", "online");
        publish("homeassistant/status", "online");
        hear("homeassistant/light/dimwire-" + node + "/old/config", "");
        publish(root + "lamp/set", "{\"state\":\"OFF\"}");
        hearPart(root + "lamp/state", "OFF");
    }

    @Test
    void aWrongPasswordIsReportedAndNotPrinted() {
        Bridge bridge = start("url=mqtt://me:hunter2@127.0.0.1:" + broker.port, "username=", "password=");
        expectOneWarning(bridge, "refused the login; check username and password");
        assertThat(warnings + " " + bridge.status()).doesNotContain("hunter2");
    }

    @Test
    void speaksTlsWithACertificateHoweverItWasSaved() throws Exception {
        String indented =
                Files.readString(broker.identity.certificate).indent(2).replace("\n", "\r\n");
        Path saved = Files.writeString(folder.resolve("notepad.pem"), indented, UTF_16);
        connect("url=mqtts://localhost:" + broker.tlsPort, "tls.ca=" + saved);
        publish(root + "lamp/set", "{\"state\":\"ON\"}");
        hearPart(root + "lamp/state", "\"brightness\":255");
    }

    @ParameterizedTest
    @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
    void showsItsCertificateToAServerThatWantsOneAndSaysWhenItHasNone(String protocol) throws Exception {
        try (SSLServerSocket server = broker.identity.serverThatWantsACertificate(protocol)) {
            String url = "url=mqtts://localhost:" + server.getLocalPort();
            CompletableFuture<String> client = CompletableFuture.supplyAsync(() -> firstClientWithACertificate(server));
            Bridge without = start(url, "tls.ca=" + broker.identity.certificate);
            expectOneWarning(without, "wants a client certificate: give tls.cert and tls.key");
            without.close(false);
            start(
                    url,
                    "tls.ca=" + broker.identity.certificate,
                    "tls.cert=" + broker.identity.certificate,
                    "tls.key=" + broker.identity.key);
            assertThat(client).succeedsWithin(PATIENCE).isEqualTo("CN=broker");
        }
    }

    private static String firstClientWithACertificate(SSLServerSocket server) {
        while (!server.isClosed()) {
            try (SSLSocket client = (SSLSocket) server.accept()) {
                return client.getSession().getPeerPrincipal().getName();
            } catch (IOException refused) {
                // It will try again.
            }
        }
        return "nobody";
    }

    @Test
    void refusesACertificateForAnotherHost() {
        expectOneWarning(
                start("url=mqtts://127.0.0.1:" + broker.tlsPort, "tls.ca=" + broker.identity.certificate),
                "No subject alternative names matching",
                "must name 127.0.0.1");
    }

    @Test
    void refusesACertificateThatNobodyVouchesFor() {
        expectOneWarning(start("url=mqtts://localhost:" + broker.tlsPort), "valid certification path", "tls.ca");
    }

    @Test
    void saysWhenTheTrustedFileHoldsNoCertificate() throws IOException {
        Path wrong = Files.writeString(folder.resolve("wrong.pem"), "not a certificate");
        expectOneWarning(start("url=mqtts://localhost:" + broker.tlsPort, "tls.ca=" + wrong), "is not a PEM or DER");
    }

    @Test
    void aServerThatHangsUpIsTriedAgainAndLoggedOnce() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            server.setSoTimeout(30_000);
            Bridge bridge = start("url=127.0.0.1:" + server.getLocalPort());
            server.accept().close();
            server.accept().close();
            try (Socket silent = server.accept()) {
                assertThat(silent.getInputStream().readNBytes(60))
                        .asString(UTF_8)
                        .contains(root + "availability");
                expectOneWarning(bridge, "the broker hung up");
                bridge.close(false);
                assertThat(silent.getInputStream().readAllBytes())
                        .asString(UTF_8)
                        .contains(EmbeddedBroker.USER);
            }
        }
    }
}
