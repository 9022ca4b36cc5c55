package org.dimwire.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dimwire.api.driver.Timing.micros;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.dimwire.api.transport.Wires;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class PictureTest {
    private final Rig rig = new Rig();

    @TempDir
    Path folder;

    @Test
    void pulsesStayReadableBesideAnHourOfIdle() throws Exception {
        Wires wires = rig.lit("a", "CAT3648 rset=3.75k", 12);
        rig.pass(Duration.ofHours(1));
        wires.pulse(0, 5);
        rig.pass(Duration.ofSeconds(2));

        Element svg = draw("plot a p.svg");

        List<Double> edges = Arrays.stream(
                        styled(svg, "path", "wire").get(0).getAttribute("d").split("[ML]"))
                .skip(1)
                .map(point -> Double.valueOf(point.split(" ")[0]))
                .distinct()
                .toList();
        assertThat(edges).hasSize(1 + 35 + 1);
        for (int i = 1; i < edges.size(); i++) {
            assertThat(edges.get(i) - edges.get(i - 1)).isGreaterThan(2.9);
        }
        assertThat(Integer.parseInt(svg.getAttribute("width"))).isLessThan(1000);
        assertThat(texts(svg)).contains("60 min", "2 s", "12.26 mA", "9.03 mA");
    }

    @Test
    void aViolationIsMarkedAndExplainedUntilItScrollsOut() throws Exception {
        Wires wires = rig.lit("a", "CAT3648 rset=3.75k", 2);
        rig.sim.stall("a", 1, micros(400));
        wires.pulse(0, 1);
        rig.pass(Duration.ofMillis(5));

        Element svg = draw("plot a p.svg");
        assertThat(styled(svg, "path", "broken")).isNotEmpty();
        assertThat(texts(svg))
                .contains("undefined", "1. At 0.031011 s en pulse 3 was low for 400.2 µs; the longest low is 100 µs");

        rig.sim.brownOut("a");
        rig.pass(Duration.ofMillis(5));
        wires.pulse(0, 10);
        rig.pass(Duration.ofMillis(5));
        svg = draw("plot a p.svg edges=20");
        assertThat(styled(svg, "path", "broken")).isEmpty();
        assertThat(texts(svg)).contains("20.00 mA", "13.55 mA").doesNotContain("undefined");
    }

    @Test
    void aRecoveryShowsTheLedsLitUntilTheShutdownIsSure() throws Exception {
        Wires wires = rig.lit("a", "CAT3649", 0);
        rig.sim.stall("a", 1, micros(200));
        wires.pulse(0, 16);
        wires.shutDown();
        rig.pass(Duration.ofHours(1));

        Element svg = draw("plot a p.svg");

        assertThat(texts(svg)).contains("30 ms", "25.00 mA", "≤ 12.50 mA");
        Element clearing =
                styled(svg, "rect", "band").get(styled(svg, "rect", "band").size() - 2);
        assertThat(styled(svg, "rect", "range")).singleElement().satisfies(mayBeDark -> {
            assertThat(mayBeDark.getAttribute("height")).isEqualTo("55");
            assertThat(width(mayBeDark) / (width(clearing) + 2)).isCloseTo(17.5 / 30, within(0.01));
        });
    }

    @Test
    void everyWireAndGroupHasALane() throws Exception {
        rig.open("three", "CAT3616 pin.enm=1 pin.ens=2");
        rig.lit("pwm", "CAT3649 pwm=any", 0).duty(0.4);
        rig.pass(Duration.ofSeconds(1));

        assertThat(texts(draw("plot three p.svg"))).contains("en", "enm", "ens", "main", "sub");
        assertThat(texts(draw("plot pwm p.svg"))).contains("adim", "pwm", "40.0 %", "10.00 mA");
    }

    @Test
    void aNameStaysText() throws Exception {
        rig.open("<b>&", "CAT3614");

        assertThat(texts(draw("plot <b>& p.svg"))).contains("<b>& (CAT3614)");
    }

    @Test
    void theChartNamesEachModeAndThePeak() throws Exception {
        assertThat(texts(draw("sweep CAT3648 p.svg current=20mA")))
                .containsSubsequence("1x", "1.33x", "1.5x", "2x", "93.3 % at 3.49 V");
        assertThat(texts(draw("sweep CAT3614 p.svg from=0 to=1mV"))).contains("off");
    }

    private Element draw(String line) throws Exception {
        rig.run(folder, line);
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("p.svg").toFile())
                .getDocumentElement();
    }

    private static double width(Element box) {
        return Double.parseDouble(box.getAttribute("width"));
    }

    private static List<String> texts(Element svg) {
        return styled(svg, "text", "").stream().map(Element::getTextContent).toList();
    }

    private static List<Element> styled(Element svg, String tag, String style) {
        NodeList all = svg.getElementsByTagName(tag);
        return IntStream.range(0, all.getLength())
                .mapToObj(i -> (Element) all.item(i))
                .filter(element -> element.getAttribute("class").contains(style))
                .toList();
    }
}
