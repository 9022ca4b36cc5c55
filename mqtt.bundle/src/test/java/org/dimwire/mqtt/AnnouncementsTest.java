package org.dimwire.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dimwire.mqtt.FakeLight.at;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dimwire.json.Json;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AnnouncementsTest {
    private static final Topics TOPICS = new Topics("dimwire", "hall", Optional.of("homeassistant"));
    private static final Message UNAVAILABLE = new Message("dimwire/hall/lamp/availability", "offline");
    private static final List<Message> WITHDRAWAL = List.of(
            new Message("homeassistant/light/dimwire-hall/lamp/config", ""),
            new Message("dimwire/hall/lamp/state", ""),
            new Message("dimwire/hall/lamp/availability", ""));

    private long millis;
    private final Announcements announcements = new Announcements(TOPICS, true, () -> millis * 1_000_000);

    @BeforeEach
    void connect() {
        announcements.provided(true);
        announcements.news();
    }

    private List<Message> after(long passed) {
        millis += passed;
        return announcements.news();
    }

    private void announceLamp() {
        announcements.show(at("lamp", 0, ""), true);
        announcements.news();
    }

    @Test
    void announcesALightInHomeAssistantsTerms() {
        announcements.show(at("panel.main", 40, ""), true);
        announcements.announceAgain();
        List<Message> news = announcements.news();
        assertThat(news)
                .extracting(Message::topic)
                .containsExactly(
                        "dimwire/hall/panel.main/availability",
                        "dimwire/hall/panel.main/state",
                        "homeassistant/light/dimwire-hall/panel_2Emain/config",
                        "dimwire/hall/availability");
        assertThat(news.get(1).payload())
                .isEqualTo("{\"state\":\"ON\",\"brightness\":102,\"milliamps\":8.0,\"color_mode\":\"brightness\","
                        + "\"effect\":\"off\",\"status\":\"ready\"}");
        assertThat(Json.readObject(news.get(2).payload())).isEqualTo(Json.readObject("""
                        {"schema": "json", "name": "panel.main", "unique_id": "dimwire-hall/panel.main",
                         "command_topic": "dimwire/hall/panel.main/set", "state_topic": "dimwire/hall/panel.main/state",
                         "availability": [{"topic": "dimwire/hall/availability"},
                                          {"topic": "dimwire/hall/panel.main/availability"}],
                         "availability_mode": "all", "qos": 1,
                         "supported_color_modes": ["brightness"], "brightness": true, "brightness_scale": 255,
                         "effect": true, "effect_list": ["off", "blink", "breathe", "heartbeat"],
                         "device": {"identifiers": ["dimwire-hall"], "name": "hall", "model": "Dimwire gateway"},
                         "origin": {"name": "Dimwire"}}
                        """));
    }

    @Test
    void anyNameStaysTextAndHasTopicsOfItsOwn() {
        List<String> names = List.of("a.b", "a_b", "a-b", "a_2Eb", "a/b", "a%2Fb", "+", "#", "kü\"che\\");
        assertThat(names.stream().map(Topics::id))
                .doesNotHaveDuplicates()
                .allSatisfy(id -> assertThat(TOPICS.idIn(TOPICS.command(id))).contains(id));
        assertThat(names.stream().map(name -> TOPICS.discovery(Topics.id(name)).orElseThrow()))
                .doesNotHaveDuplicates()
                .allMatch(topic -> topic.matches("homeassistant/light/[a-zA-Z0-9_-]+/[a-zA-Z0-9_-]+/config"));
        for (String name : names) {
            assertThat(Json.readObject(Discovery.config(TOPICS, name))).containsEntry("name", name);
        }
    }

    @Test
    void withoutDiscoveryOnlyItsOwnTopicsAreUsed() {
        Announcements quiet = new Announcements(new Topics("dimwire", "hall", Optional.empty()), true, () -> 0);
        quiet.show(at("lamp", 0, ""), true);
        assertThat(quiet.news()).hasSize(3).allMatch(message -> message.topic().startsWith("dimwire/hall/"));
    }

    @Test
    void aPatternIsOneStateHoweverLongItPlays() {
        announceLamp();
        List<Message> news = new ArrayList<>();
        for (int step = 0; step < 100; step++) {
            announcements.show(at("lamp", step % 2 * 100, "blink", 0), true);
            news.addAll(after(500));
        }
        assertThat(news)
                .extracting(Message::payload)
                .containsExactly(
                        "{\"state\":\"ON\",\"color_mode\":\"brightness\",\"effect\":\"blink\",\"status\":\"ready\"}");
    }

    @Test
    void aFadeIsReportedAtItsStartOnceASecondAndAtItsEnd() {
        announceLamp();
        List<Message> news = new ArrayList<>();
        for (int percent = 0; percent <= 100; percent++) {
            announcements.show(at("lamp", percent, percent < 100 ? "fade" : "", 100), true);
            news.addAll(after(25));
        }
        assertThat(news)
                .extracting(message -> Json.readObject(message.payload()))
                .allSatisfy(state -> assertThat(state).containsEntry("brightness", 255))
                .extracting(state -> state.get("milliamps"))
                .containsExactly(0.0, 8.0, 16.0, 20.0);
    }

    @Test
    void aNewTargetInTheMiddleOfAFadeIsReportedAtOnce() {
        announcements.show(at("lamp", 10, "fade", 100), true);
        announcements.news();
        announcements.show(at("lamp", 10, "fade", 20), true);
        assertThat(after(1)).singleElement().asString().contains("\"brightness\":51");
    }

    @Test
    void aRemovedLightIsUnavailableAtOnceAndWithdrawnSoon() {
        announceLamp();
        announcements.hide("lamp", true);
        assertThat(after(0)).containsExactly(UNAVAILABLE);
        assertThat(announcements.nanosUntilNews()).isEqualTo(2_000_000_000L);
        assertThat(after(1999)).isEmpty();
        assertThat(after(1)).isEqualTo(WITHDRAWAL);
        assertThat(announcements.nanosUntilNews()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void aLightThatGoesDarkJustBeforeItLeavesIsNotLeftOn() {
        announcements.show(at("lamp", 40, ""), true);
        announcements.news();
        announcements.show(at("lamp", 0, ""), true);
        announcements.hide("lamp", false);
        assertThat(announcements.farewell())
                .contains(
                        UNAVAILABLE,
                        new Message("dimwire/hall/lamp/state", at("lamp", 0, "").toString()));
    }

    @Test
    void aWithdrawalIsRepeatedForThoseWhoMissedItUntilTheLightIsBack() {
        announceLamp();
        announcements.hide("lamp", true);
        after(2000);
        announcements.announceAgain();
        assertThat(after(0)).containsSequence(WITHDRAWAL);
        announcements.show(at("lamp", 0, ""), true);
        assertThat(after(0)).hasSize(3).noneMatch(message -> message.payload().isEmpty());
        announcements.announceAgain();
        assertThat(after(0)).hasSize(4).noneMatch(message -> message.payload().isEmpty());
    }

    @Test
    void nothingIsWithdrawnWhileCoreIsAwayOrHasJustComeBack() {
        announceLamp();
        announcements.hide("lamp", true);
        announcements.provided(false);
        assertThat(after(86_400_000)).containsExactly(UNAVAILABLE);
        announcements.provided(true);
        assertThat(after(14_000)).isEmpty();
        announcements.show(at("lamp", 0, ""), true);
        assertThat(after(86_400_000)).containsExactly(new Message("dimwire/hall/lamp/availability", "online"));
    }

    @Test
    void aLightOfAnEarlierRunIsWithdrawnOnceNoMoreLightsArrive() {
        announcements.foundOnBroker("lamp");
        assertThat(after(44_000)).containsExactly(UNAVAILABLE);
        announcements.show(at("other", 0, ""), true);
        announcements.foundOnBroker("other");
        announcements.news();
        assertThat(after(14_999)).isEmpty();
        assertThat(after(1)).isEqualTo(WITHDRAWAL);
        assertThat(after(86_400_000)).isEmpty();
    }

    @Test
    void theLightsOfAGatewayOfTheSameNameAreKeptUntilAConnectionLasts() {
        // That gateway takes the connection back after at most 30 s.
        for (int round = 0; round < 10; round++) {
            announcements.connected(round > 1);
            announcements.foundOnBroker("lamp");
            assertThat(after(30_000)).noneMatch(message -> message.payload().isEmpty());
        }
        assertThat(announcements.nanosUntilNews()).isEqualTo(15_000_000_000L);
        assertThat(after(15_000)).isEqualTo(WITHDRAWAL);
    }

    @Test
    void aRemovedLightIsKeptTooWhileTheConnectionKeepsDropping() {
        announceLamp();
        announcements.connected(true);
        announcements.hide("lamp", true);
        assertThat(after(44_999)).noneMatch(message -> message.payload().isEmpty());
        assertThat(after(1)).isEqualTo(WITHDRAWAL);
    }

    @Test
    void anOldWithdrawalIsRepeatedOnlyOnAConnectionThatLasts() {
        announceLamp();
        announcements.hide("lamp", true);
        after(2000);
        announcements.connected(false);
        assertThat(after(1000)).noneMatch(message -> message.payload().isEmpty());
        announcements.connected(true);
        announcements.announceAgain();
        assertThat(after(44_000)).noneMatch(message -> message.payload().isEmpty());
        assertThat(announcements.nanosUntilNews()).isEqualTo(1_000_000_000L);
        assertThat(after(1000)).isEqualTo(WITHDRAWAL);
    }

    @Test
    void withoutRetainingStatesFollowADiscoveryTwice() {
        Announcements fleeting = new Announcements(TOPICS, false, () -> millis * 1_000_000);
        fleeting.show(at("lamp", 40, ""), true);
        List<Message> first = new ArrayList<>(fleeting.news());
        assertThat(first.remove(2).topic()).endsWith("/config");
        for (long wait : new long[] {2000, 8000}) {
            assertThat(fleeting.nanosUntilNews()).isEqualTo(wait * 1_000_000);
            millis += wait;
            assertThat(fleeting.news()).isEqualTo(first);
        }
        assertThat(fleeting.nanosUntilNews()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void theGroupsOfADeviceThatDoesNotWorkYetAreKept() {
        Stream.of("panel.main", "panel.sub").forEach(announcements::foundOnBroker);
        announcements.show(at("panel", 0, ""), false);
        assertThat(after(86_400_000)).noneMatch(message -> message.payload().isEmpty());
        announcements.show(at("panel", 0, ""), true);
        assertThat(after(0))
                .contains(new Message("dimwire/hall/panel.main/state", ""))
                .contains(new Message("dimwire/hall/panel.sub/state", ""));
    }
}
