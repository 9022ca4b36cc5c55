package org.dimwire.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.dimwire.app.fixture.Child;
import org.dimwire.app.shell.RemoteSession;
import org.dimwire.app.shell.Session;
import org.junit.jupiter.api.Test;

class CompletionIT extends OnSite {
    /** What is typed up to the Tab, and what is offered. DIR holds a.vcd and sub/b.jar. */
    private static final String CASES = """
            led:tr>led:transports
            help led:tr>led:transports
            led:set cat3616>cat3616 cat3616.main cat3616.sub
            set CAT3648>cat3648
            led:set cat3648 >off on
            led:set cat3648 50 >
            led:pattern bl b>blink breathe
            pattern bl h>heartbeat
            led:pattern bl blink >
            led:list >--json
            led:info cat3648 >--json
            led:add >
            led:add new ch>chip=
            led:add new chip=cat361>chip=CAT3614 chip=CAT3616
            led:configure cat3648 rset=5k transport=>transport=gpio transport=serial transport=sim
            led:configure cat3648 max>max.current=
            sim:fault cat3648 o>open-led output-short overvoltage
            sim:fault cat3648 stall >
            sim:set cat3648 v>vf= vin=
            sim:sweep CAT3648 st>step=
            sim:rset CAT364>CAT3643 CAT3648 CAT3649
            sim:rset CAT3648 20mA series=>series=E12 series=E24 series=E96
            sim:replay CAT3648 DIR/>DIR/a.vcd DIR/sub/
            sim:replay CAT3648 DIR/absent/>
            felix:update cor>core
            felix:update core DIR/sub/>DIR/sub/b.jar
            felix:start core se>serial
            headers seri>serial
            source DIR/a>DIR/a.vcd
            mqtt:status >
            unknown >""";

    @Test
    void tabOffersWhatFitsThere() throws Exception {
        Files.createFile(Files.createDirectories(folder.resolve("files/sub")).resolve("b.jar"));
        Files.createFile(folder.resolve("files/a.vcd"));
        try (Child instance = new Child(site.command())) {
            instance.askAll("lb");
            List<String> offered = new ArrayList<>();
            List<String> cases = CASES.replace("DIR", folder.resolve("files").toString())
                    .lines()
                    .toList();
            try (Session session = RemoteSession.connect(site.data(), System.out, System.err)) {
                for (String line : cases) {
                    String typed = line.substring(0, line.indexOf('>'));
                    offered.add(typed + ">" + String.join(" ", session.complete(List.of(typed.split(" ", -1)))));
                }
            }
            assertThat(offered).containsExactlyElementsOf(cases);
        }
    }
}
