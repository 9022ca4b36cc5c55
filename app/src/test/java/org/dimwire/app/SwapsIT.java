package org.dimwire.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.dimwire.app.fixture.Site.eventually;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.FutureTask;
import org.dimwire.app.fixture.Child;
import org.dimwire.app.fixture.WebClient;
import org.dimwire.app.shell.Piece;
import org.dimwire.app.shell.RemoteSession;
import org.dimwire.app.shell.Session;
import org.junit.jupiter.api.Test;

/** Commands stay true while the bundles under them come and go. */
class SwapsIT extends OnSite {
    private static final List<String> BUNDLES = List.of("core", "api", "sim", "configadmin");
    private static final List<String> LIGHTS = List.of("a", "b", "c");
    private static final int OTHER_DEVICES = 40;

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    private Session attach() throws Exception {
        PrintStream both = new PrintStream(printed, true, UTF_8);
        return RemoteSession.connect(List.of(site.data()), both, both);
    }

    /** Returns whether the commands succeeded without a warning. Core gives up on a lost event after 30 s, and says so. */
    private boolean succeeds(Session session, String commands) throws IOException {
        printed.reset();
        int status = session.run(Piece.of(commands)).status();
        assertThat(printed.toString(UTF_8)).doesNotContain("in 30 s", "does not answer");
        return status == 0 && !printed.toString(UTF_8).contains("warning");
    }

    private void run(Session session, String commands) throws IOException {
        assertThat(succeeds(session, commands)).as("%s: %s", commands, printed).isTrue();
    }

    @Test
    void everyOffThatReportsSuccessDuringAnUpdateLeavesItsLightsDark() throws Exception {
        Random random = new Random(Long.getLong("seed", 29));
        for (int i = 0; i < OTHER_DEVICES; i++) {
            site.device("other" + i, "chip = CAT3614\ntransport = sim\n");
        }
        try (Child instance = new Child(site.command("--config", site.config(), "--web", "0"))) {
            WebClient web = WebClient.at(instance.readLine());
            try (Session session = attach()) {
                for (String light : LIGHTS) {
                    run(session, "led:add " + light + " chip=CAT3614 transport=sim startup=restore");
                }
                for (int round = 0; round < Integer.getInteger("swaps", 12); round++) {
                    String bundle = BUNDLES.get(round % BUNDLES.size());
                    run(session, "each [a b c] { led:set $it 7mA }");
                    Set<String> dark = new TreeSet<>();
                    FutureTask<String> update = new FutureTask<>(() -> instance.askAll("felix:update " + bundle));
                    new Thread(update).start();
                    // Changes come first, so that the offs begin at some moment within the update.
                    int changes = random.nextInt(30);
                    for (int step = 0; !update.isDone(); step++) {
                        dark.addAll(step < changes ? change(session, random) : off(session, web, random));
                    }
                    update.get();

                    for (String light : LIGHTS) {
                        run(session, "((sim:probe " + light + ") probe) currents");
                        assertThat(printed.toString(UTF_8))
                                .as("%s after update %d, of %s", light, round, bundle)
                                .matches(dark.contains(light) ? "0.00 mA\n" : "[07].00 mA\n");
                    }
                    run(session, "led:define spare chip=CAT3614 transport=sim; led:remove spare");
                }
            }
        }
    }

    /** A change may fail, but must not wait for an event that never comes. */
    private List<String> change(Session session, Random random) throws IOException {
        String limit = "max.current=" + (10 + random.nextInt(20)) + "mA";
        List<String> changes = List.of(
                "led:define spare chip=CAT3614 transport=sim " + limit, "led:remove spare", "led:configure a " + limit);
        succeeds(session, changes.get(random.nextInt(changes.size())));
        return List.of();
    }

    /** Returns the lights that are reported as off. */
    private List<String> off(Session session, WebClient web, Random random) throws Exception {
        String light = LIGHTS.get(random.nextInt(LIGHTS.size()));
        return switch (random.nextInt(5)) {
            case 0 -> answers(web, "off", "204") ? LIGHTS : List.of();
            case 1 -> succeeds(session, "led:off --all") ? LIGHTS : List.of();
            case 2 -> answers(web, "lights/" + light, "200") ? List.of(light) : List.of();
            case 3 -> succeeds(session, "led:fade " + light + " off 0") ? List.of(light) : List.of();
            default -> succeeds(session, "led:off " + light) ? List.of(light) : List.of();
        };
    }

    private static boolean answers(WebClient web, String path, String status) throws InterruptedException {
        try {
            String answer = web.call("POST", path, path.equals("off") ? "" : "OFF");
            return answer.startsWith(status) && !answer.contains("warnings");
        } catch (IOException serverIsRestarting) {
            return false;
        }
    }

    @Test
    void allOffIsRefusedWithoutCoreButWorksWithoutConfigurationAdmin() throws Exception {
        try (Child shell = new Child(site.command("--web", "0"))) {
            WebClient web = WebClient.at(shell.readLine());
            shell.askAll("led:on cat3614; felix:stop configadmin");
            assertThat(web.call("POST", "off", "")).isEqualTo("204");
            assertThat(web.get("lights/cat3614")).contains("'OFF'");

            shell.askAll("felix:start configadmin; felix:stop core");
            eventually(() ->
                    assertThat(web.call("POST", "off", "")).startsWith("503").contains("core is not running"));
        }
    }

    @Test
    void aDeviceCanBeRemovedAndAddedRightAfterConfigurationAdminsUpdate() throws Exception {
        try (Child shell = site.start()) {
            for (int i = 0; i < 200; i++) {
                shell.type("led:add d" + i + " chip=CAT3614 transport=sim\n");
            }

            for (String name : List.of("d199", "d99", "d0")) {
                String again = "; led:add " + name + " chip=CAT3614 transport=sim; led:on " + name;
                assertThat(shell.askAll("felix:update configadmin; led:remove " + name + again))
                        .as(shell.err())
                        .isEqualTo("31.00 mA\n");
            }
        }
    }

    @Test
    void everyCallerOfAnOffThatIsNotStoredIsWarned() throws Exception {
        try (Child shell = new Child(site.command("--config", site.config(), "--web", "0"))) {
            WebClient web = WebClient.at(shell.readLine());
            shell.askAll("led:add a chip=CAT3614 transport=sim startup=restore; led:on a");
            Path state = site.data().resolve("lights.state");
            eventually(() -> assertThat(state).content().contains("100%"));
            // A folder in the file's place makes every write fail, even for root.
            Files.delete(state);
            Files.createDirectories(state.resolve("in the way"));

            try (Session session = attach()) {
                for (String off : List.of("off a", "off --all", "toggle a", "down a 99", "set a 0", "fade a off 0")) {
                    printed.reset();
                    assertThat(session.run(Piece.of("led:on a; led:" + off)).status())
                            .isZero();
                    assertThat(printed.toString(UTF_8)).as(off).containsOnlyOnce("warning: a: it is off, but the disk");
                }
            }
            assertThat(List.of(web.call("POST", "off", ""), web.call("POST", "lights/a", "OFF")))
                    .allMatch(answer -> answer.startsWith("200") && answer.contains("'warnings':['a: it is off, but"));
        }
    }
}
