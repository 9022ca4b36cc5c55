package org.dimwire.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.dimwire.api.Brightness;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.LightException;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.sim.Probe;
import org.dimwire.support.Arguments;
import org.dimwire.support.Dictionaries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.metatype.MetaTypeService;

class ConfigurationTest extends InFramework {
    @Test
    void settingsAsPeopleTypeThemGiveTheSameLight() throws IOException {
        Light light = store(
                freshName(),
                Map.of(
                        "Chip",
                        "\"cat3648hv3-gt2\"",
                        "TRANSPORT",
                        "Sim  # for now",
                        "pin",
                        17L,
                        "rset",
                        "3,74 kΩ ",
                        "port",
                        "/dev/ttyUSB0",
                        "gpio.chip",
                        "gpiochip0"));
        light.set(Brightness.parse("12mA"));
        assertAt(light, 12.29);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            CAT3648 rest=3.74k          | unknown key 'rest': did you mean rset?
            CAT3648 rset=3k colour=red  | unknown key 'colour': the keys are chip, curve, gpio.chip,
            CAT3648                     | rset is missing: give a value from 1 kΩ to 200 kΩ
            CAT3648 rset=3,740          | rset: '3,740' is ambiguous: write 3740 or 3.740
            CAT3614 transport=          | transport is missing: give a transport (available: gpio, serial, sim)
            CAT3614 max.current=40mA    | max.current: 40.00 mA is outside 1.00 mA to 31.00 mA
            CAT3614 max.current=15      | max.current: '15' is not a current such as 12mA
            CAT3614 leds=5              | leds: '5' is not a whole number from 1 to 4
            CAT3614 curve=log           | curve: 'log' is not linear or perceptual
            CAT3614 startup=bright      | startup: 'bright' is not a brightness
            CAT3614 sim.clok=real       | unknown key 'sim.clok': did you mean sim.clock?
            """)
    void badSettingsAreRefusedAndIfStoredAreListedWithTheirReason(String words, String reason) throws Exception {
        String name = freshName();
        assertThatThrownBy(() -> devices().add(name, settings(words)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith(name + ": " + reason);
        assertThat(devices().lights()).isEmpty();
        assertThat(service(ConfigurationAdmin.class).listConfigurations(null)).isNull();

        Light light = store(name, settings(words));
        assertThat(light.state().status()).isEqualTo(Status.MISCONFIGURED);
        assertThat((String) gogo("led:list")).contains("misconfigured  " + reason);
        assertThatThrownBy(() -> light.set(Brightness.ON))
                .isInstanceOf(LightException.class)
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rset=3.74", "rest=3k", "chip=CAT3684", "transport=gpoi", "transport=serial"})
    void aRunningDeviceKeepsItsLastGoodSettings(String change) throws Exception {
        Light light = lit("CAT3648 rset=3k", "100");
        long edges = probe(light).edges();
        Map<String, String> bad = settings("CAT3648 rset=3k");
        bad.putAll(Arguments.pairs(List.of(change), ""));

        assertThatThrownBy(() -> devices().configure(light.name(), bad)).isInstanceOf(IllegalArgumentException.class);
        assertThat(light.state().status()).isEqualTo(Status.READY);
        store(light.name(), bad);
        assertThat(light.state().status()).isEqualTo(Status.MISCONFIGURED);
        assertThat(light.state().reason()).endsWith("(the last good settings stay)");
        assertThat(probe(light).edges()).isEqualTo(edges);
        assertThat(published(light.name())).isSameAs(light);

        light.set(Brightness.percent(1));
        assertAt(light, 25.0 / 31);
        assertThat(store(light.name(), settings("CAT3648 rset=3k")).state().status())
                .isEqualTo(Status.READY);
    }

    @Test
    void aNewMaximumKeepsThePercentageAndOnlySteps() {
        Light light = lit("CAT3614", "100");
        long edges = probe(light).edges();
        devices().configure(light.name(), Map.of("max.current", "28mA"));
        assertAt(light, 28);
        assertThat(probe(light).edges()).isEqualTo(edges + 2 * 3);
    }

    @Test
    void aNewResistorKeepsTheRequestedCurrent() {
        Light light = lit("CAT3643 rset=3.3k", "6mA");
        devices().configure(light.name(), Map.of("rset", "6.6k"));
        assertAt(light, 6);
    }

    @Test
    void aResistorAboveTheRecommendationAndAKeyOfAnotherChipAreWarnings() {
        assertThat(add("CAT3648 rset=2.49k").info().notes()).noneMatch(note -> note.contains("recommended"));
        assertThat(add("CAT3643 rset=2.49k").info().notes())
                .anyMatch(note -> note.contains("31.81 mA is above the 25.00 mA"));
        assertThat(add("CAT3614 rset=3k").info().notes()).contains("rset has no effect on this CAT3614; remove it");
    }

    @Test
    void aRenamedOrRewiredDeviceKeepsItsBrightnessUnderItsNewNames() throws Exception {
        Light light = lit("CAT3616", "9mA");
        String name = freshName();
        devices().configure(light.name(), Map.of("name", name, "pin.enm", "5", "pin.ens", "6"));
        assertThat(published(light.name())).isNull();
        assertThat(probe(light).open()).isFalse();
        assertAt(published(name + ".main"), 9);
        assertAt(published(name + ".sub"), 9);
        assertThatThrownBy(() -> light.set(Brightness.ON)).hasMessageEndingWith("it has been removed");
    }

    @Test
    void aSecondDeviceOfOneNameIsRefusedAndIsNoService() throws Exception {
        Light first = lit("CAT3614", "9mA");
        service(ConfigurationAdmin.class)
                .getFactoryConfiguration(Devices.PID, "twin", "?")
                .update(Dictionaries.of(settings("CAT3649 name=" + first.name())));
        devices().awaitConfigured();
        assertThat(devices().lights())
                .map(light -> light.state().reason())
                .containsExactlyInAnyOrder("", "the name " + first.name() + " is taken by the device " + first.name());
        assertThat(CONTEXT.getServiceReferences(Light.class, null)).hasSize(1);
        assertThat(devices().lights(first.name())).containsExactly(first);
        assertAt(first, 9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "*", "a)(b", "../x", "two words", "a/b", "a#"})
    void aNameIsNeverAFilterAPathOrATopic(String name) {
        add("CAT3614");
        assertThatThrownBy(() -> devices().add(name, settings("CAT3614"))).hasMessageContaining("1 to 64 letters");
        assertThatThrownBy(() -> devices().remove(name)).hasMessageStartingWith("no light is named");
        assertThat(devices().lights()).hasSize(1);
    }

    @Test
    void oneDeviceComesAndGoesFiftyTimesWithNoEdgeOnAnother() {
        Light steady = lit("CAT3614", "9mA");
        long edges = probe(steady).edges();
        String name = freshName();
        for (int i = 0; i < 50; i++) {
            devices().add(name, settings("CAT3614 pin=17 startup=5mA"));
            assertAt(devices().lights(name).get(0), 5);
            devices().remove(name);
            assertThat(simulator().probe(name).open()).isFalse();
            assertThat(simulator().probe(name).wires()).containsEntry("en", false);
        }
        assertThat(probe(steady).edges()).isEqualTo(edges);
    }

    @Test
    void metatypeDescribesEveryKey() {
        var keys = service(MetaTypeService.class)
                .getMetaTypeInformation(Bundles.named("org.dimwire.core"))
                .getObjectClassDefinition(Devices.PID, null)
                .getAttributeDefinitions(org.osgi.service.metatype.ObjectClassDefinition.ALL);
        assertThat(keys)
                .allMatch(key -> !key.getDescription().isBlank())
                .anyMatch(key -> key.getName().equals("Dimming curve")
                        && List.of(key.getOptionValues()).contains("perceptual"))
                .anyMatch(key -> key.getID().equals("webconsole.configurationFactory.nameHint"))
                .extracting(key -> key.getID())
                .contains(
                        "name",
                        "chip",
                        "transport",
                        "pin",
                        "pin.enm",
                        "pin.ens",
                        "gpio.chip",
                        "rset",
                        "max.current",
                        "leds",
                        "wrap",
                        "port",
                        "pwm",
                        "pwm.frequency",
                        "sim.clock",
                        "curve",
                        "startup");
    }

    @Test
    void anotherSpellingOfTheSameValuePutsNoEdgeOnTheWire() {
        Light light = lit("CAT3648 rset=3.74k leds=4", "12mA");
        Probe before = probe(light);

        devices().configure(light.name(), Map.of("rset", "3740", "leds", "04", "sim.clock", "IDEAL"));

        assertThat(probe(light).edges()).isEqualTo(before.edges());
        assertAt(light, 12.29);
    }

    @Test
    void anArrayOfNumbersIsRefusedWithItsKey() throws IOException {
        Light light = store(freshName(), Map.of("chip", "CAT3614", "transport", "sim", "leds", new int[] {1, 2}));

        assertThat(light.state().reason()).startsWith("leds: '[1, 2]'");
    }
}
