package org.dimwire.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dimwire.mqtt.FakeLight.at;

import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RosterTest {
    private static final Topics TOPICS = new Topics("dimwire", "hall", Optional.of("homeassistant"));
    private static final Retained UNAVAILABLE = new Retained("dimwire/hall/lamp/availability", "offline");
    private static final List<Retained> WITHDRAWAL = List.of(
            new Retained("homeassistant/light/dimwire-hall/lamp/config", ""),
            new Retained("dimwire/hall/lamp/state", ""),
            new Retained("dimwire/hall/lamp/availability", ""));

    private long millis;
    private final Roster roster = new Roster(TOPICS, () -> millis * 1_000_000);

    @BeforeEach
    void connect() {
        roster.provided(true);
        roster.news();
    }

    private List<Retained> after(long passed) {
        millis += passed;
        return roster.news();
    }

    private void announceLamp() {
        roster.show(at("lamp", 0, ""), true);
        roster.news();
    }

    @Test
    void announcesALightInHomeAssistantsTerms() throws JsonParserException {
        roster.show(at("panel.main", 40, ""), true);
        roster.announceAgain();
        List<Retained> news = roster.news();
        assertThat(news)
                .extracting(Retained::topic)
                .containsExactly(
                        "dimwire/hall/panel.main/availability",
                        "dimwire/hall/panel.main/state",
                        "homeassistant/light/dimwire-hall/panel_2Emain/config",
                        "dimwire/hall/availability");
        assertThat(news.get(1).payload())
                .isEqualTo("{\"state\":\"ON\",\"brightness\":102,\"milliamps\":8.0,\"color_mode\":\"brightness\","
                        + "\"effect\":\"off\",\"status\":\"ready\"}");
        assertThat(JsonParser.object().from(news.get(2).payload()))
                .isEqualTo(JsonParser.object().from("""
                        {"schema": "json", "name": "panel.main", "unique_id": "dimwire-hall/panel.main",
                         "command_topic": "dimwire/hall/panel.main/set", "state_topic": "dimwire/hall/panel.main/state",
                         "availability": [{"topic": "dimwire/hall/availability"},
                                          {"topic": "dimwire/hall/panel.main/availability"}],
                         "availability_mode": "all", "qos": 1,
                         "supported_color_modes": ["brightness"], "brightness_scale": 255,
                         "effect": true, "effect_list": ["off", "blink", "breathe", "heartbeat"],
                         "device": {"identifiers": ["dimwire-hall"], "name": "hall", "model": "Dimwire gateway"},
                         "origin": {"name": "Dimwire"}}
                        """));
    }

    @Test
    void theDimmestLightIsNotReportedAsZero() {
        assertThat(Payloads.state(at("lamp", 0.03, ""))).startsWith("{\"state\":\"ON\",\"brightness\":1,");
        assertThat(Payloads.state(at("lamp", 0, ""))).startsWith("{\"state\":\"OFF\",\"brightness\":0,");
    }

    @Test
    void anyNameStaysTextAndHasTopicsOfItsOwn() throws JsonParserException {
        List<String> names = List.of("a.b", "a_b", "a-b", "a_2Eb", "a/b", "a%2Fb", "+", "#", "kü\"che\\");
        assertThat(names.stream().map(Topics::id))
                .doesNotHaveDuplicates()
                .allSatisfy(id -> assertThat(TOPICS.idIn(TOPICS.command(id))).contains(id));
        assertThat(names.stream().map(name -> TOPICS.discovery(Topics.id(name)).orElseThrow()))
                .doesNotHaveDuplicates()
                .allMatch(topic -> topic.matches("homeassistant/light/[a-zA-Z0-9_-]+/[a-zA-Z0-9_-]+/config"));
        for (String name : names) {
            assertThat(JsonParser.object().from(Payloads.discovery(TOPICS, name)))
                    .containsEntry("name", name);
        }
    }

    @Test
    void withoutDiscoveryOnlyItsOwnTopicsAreUsed() {
        Roster quiet = new Roster(new Topics("dimwire", "hall", Optional.empty()), () -> 0);
        quiet.show(at("lamp", 0, ""), true);
        assertThat(quiet.news()).hasSize(3).allMatch(message -> message.topic().startsWith("dimwire/hall/"));
    }

    @Test
    void aPatternIsOneStateHoweverLongItPlays() {
        announceLamp();
        List<Retained> news = new ArrayList<>();
        for (int step = 0; step < 100; step++) {
            roster.show(at("lamp", step % 2 * 100, "blink"), true);
            news.addAll(after(500));
        }
        assertThat(news)
                .extracting(Retained::payload)
                .containsExactly(
                        "{\"state\":\"ON\",\"color_mode\":\"brightness\",\"effect\":\"blink\",\"status\":\"ready\"}");
    }

    @Test
    void aFadeIsReportedAtItsStartOnceASecondAndAtItsEnd() {
        announceLamp();
        List<Retained> news = new ArrayList<>();
        for (int percent = 0; percent <= 100; percent++) {
            roster.show(at("lamp", percent, percent < 100 ? "fade" : ""), true);
            news.addAll(after(25));
        }
        assertThat(news)
                .extracting(
                        message -> message.payload().replaceAll("\\{\"state\":\"ON\",\"brightness\":(\\d+).*", "$1"))
                .containsExactly("1", "102", "204", "255");
    }

    @Test
    void aRemovedLightIsUnavailableAtOnceAndWithdrawnSoon() {
        announceLamp();
        roster.hide("lamp", true);
        assertThat(after(0)).containsExactly(UNAVAILABLE);
        assertThat(roster.nanosUntilNews()).isEqualTo(2_000_000_000L);
        assertThat(after(1999)).isEmpty();
        assertThat(after(1)).isEqualTo(WITHDRAWAL);
        assertThat(roster.nanosUntilNews()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void aWithdrawalIsRepeatedForThoseWhoMissedItUntilTheLightIsBack() {
        announceLamp();
        roster.hide("lamp", true);
        after(2000);
        roster.announceAgain();
        assertThat(after(0)).containsSequence(WITHDRAWAL);
        roster.show(at("lamp", 0, ""), true);
        assertThat(after(0)).hasSize(3).noneMatch(message -> message.payload().isEmpty());
        roster.announceAgain();
        assertThat(after(0)).hasSize(4).noneMatch(message -> message.payload().isEmpty());
    }

    @Test
    void nothingIsWithdrawnWhileCoreIsAwayOrHasJustComeBack() {
        announceLamp();
        roster.hide("lamp", true);
        roster.provided(false);
        assertThat(after(86_400_000)).containsExactly(UNAVAILABLE);
        roster.provided(true);
        assertThat(after(14_000)).isEmpty();
        roster.show(at("lamp", 0, ""), true);
        assertThat(after(86_400_000)).containsExactly(new Retained("dimwire/hall/lamp/availability", "online"));
    }

    @Test
    void aLightOfAnEarlierRunIsWithdrawnOnceNoMoreLightsArrive() {
        roster.foundOnBroker("lamp");
        assertThat(after(10_000)).containsExactly(UNAVAILABLE);
        roster.show(at("other", 0, ""), true);
        roster.foundOnBroker("other");
        roster.news();
        assertThat(after(14_999)).isEmpty();
        assertThat(after(1)).isEqualTo(WITHDRAWAL);
        assertThat(after(86_400_000)).isEmpty();
    }

    @Test
    void theGroupsOfADeviceThatDoesNotWorkYetAreKept() {
        Stream.of("panel.main", "panel.sub").forEach(roster::foundOnBroker);
        roster.show(at("panel", 0, ""), false);
        assertThat(after(86_400_000)).noneMatch(message -> message.payload().isEmpty());
        roster.show(at("panel", 0, ""), true);
        assertThat(after(0))
                .contains(new Retained("dimwire/hall/panel.main/state", ""))
                .contains(new Retained("dimwire/hall/panel.sub/state", ""));
    }
}
