package org.dimwire.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dimwire.app.fixture.Child;
import org.dimwire.app.fixture.Site;
import org.dimwire.app.shell.RemoteSession;
import org.dimwire.app.shell.Session;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The shell on the demo board. The tests take turns on one instance, and leave it as they find it. */
@Execution(ExecutionMode.SAME_THREAD)
class ShellIT {
    private static final String COMMANDS_OF_THE_FIRST_RELEASE = """
            led: add blink chips configure down fade get info list off on pattern pins remove resync set stop
            toggle transports up wait sim: check cpwm fault plot probe replay rset set sweep trace mqtt: status
            cm: createfactoryconfiguration getconfiguration getfactoryconfiguration listconfigurations
            felix: bundlelevel cd frameworklevel headers help inspect install lb log ls refresh resolve start stop
            uninstall update which scr: config disable enable info list gogo: cat each echo exit format getopt gosh
            grep history if new not quit set sh source tac telnetd throw try type until while""";

    /** What is typed up to the Tab, and what is offered. DIR holds a.vcd and sub/b.jar. */
    private static final String CASES = """
            led:tr>led:transports
            help led:tr>led:transports
            led:set cat3616>cat3616 cat3616.main cat3616.sub
            set CAT3648>cat3648
            led:set cat3648 >off on
            led:set cat3648 50 >--json
            led:off -->--all --json
            led:on cat3648 >--json
            led:fade cat3648 50 1s >--json --wait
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

    @TempDir
    static Path folder;

    private static Site site;
    private static Child shell;

    @BeforeAll
    static void start() throws Exception {
        site = Site.in(folder);
        shell = new Child(site.command());
        shell.askAll("lb");
    }

    @AfterAll
    static void stop() throws IOException {
        shell.close();
    }

    @Test
    void everyCommandOfTheFirstReleaseIsThere() throws IOException {
        String scope = "";
        for (String word : COMMANDS_OF_THE_FIRST_RELEASE.split("\\s")) {
            if (word.endsWith(":")) {
                scope = word;
            } else {
                assertThat(shell.askAll("help " + scope + word)).startsWith(scope + word);
            }
        }
    }

    @Test
    void tabOffersWhatFitsThere() throws Exception {
        Files.createFile(Files.createDirectories(folder.resolve("files/sub")).resolve("b.jar"));
        Files.createFile(folder.resolve("files/a.vcd"));
        List<String> cases =
                CASES.replace("DIR", folder.resolve("files").toString()).lines().toList();
        List<String> offered = new ArrayList<>();

        try (Session session = RemoteSession.connect(List.of(site.data()), System.out, System.err)) {
            for (String line : cases) {
                String typed = line.substring(0, line.indexOf('>'));
                offered.add(typed + ">" + String.join(" ", session.complete(List.of(typed.split(" ", -1)))));
            }
        }

        assertThat(offered).containsExactlyElementsOf(cases);
    }

    @Test
    void aReportPrintsAsTextAndServesAsAnObject() throws IOException {
        String list = shell.askAll("led:list");

        assertThat(list).startsWith("NAME ");
        assertThat(shell.askAll("echo (led:list)")).isEqualTo(list);
        assertThat(shell.askAll("x = (led:list); echo \"$x\"")).isEqualTo(list + list);
        assertThat(shell.askAll("led:list | grep sub")).startsWith("cat3616.sub ");
        assertThat(shell.askAll("each ((led:list) items) { $it name }")).startsWith("cat3614\ncat3616.main\n");
    }

    @Test
    void stopWithoutAScopeTakesABundleOrElseALight() throws IOException {
        shell.askAll("led:add porch chip=CAT3614 transport=sim; led:set porch 5mA; blink porch");
        assertThat(shell.askAll("stop porch; led:list")).startsWith("5.00 mA\n").doesNotContain("blink");
        assertThat(shell.askAll("stop mqtt; felix:stop cat3643; lb mqtt")).contains("Resolved");
        assertThat(shell.err()).doesNotContain("note");

        assertThat(shell.askAll("blink cat3648; stop cat3648; lb cat3648")).contains("Resolved");
        assertThat(shell.err()).containsPattern("note: .*felix:start cat3648.*led:stop cat3648");
        shell.askAll("felix:start mqtt cat3643 cat3648; led:stop cat3648; led:remove porch");
    }
}
