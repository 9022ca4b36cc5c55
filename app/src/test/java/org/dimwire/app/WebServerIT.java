package org.dimwire.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dimwire.app.fixture.Site.eventually;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dimwire.app.fixture.Child;
import org.dimwire.app.fixture.Jars;
import org.dimwire.app.fixture.Site;
import org.dimwire.app.fixture.WebClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebServerIT extends OnSite {
    private static final String TOKEN = "a-token-of-the-hall";

    @Test
    void theServerFollowsItsConfigurationAndNoLogHasTheToken() throws Exception {
        try (Child shell = new Child(site.command("--config", site.config(), "--log", "debug"))) {
            assertThat(shell.askAll("web:status; lb -s"))
                    .contains("idle: start with --web", "org.dimwire.core")
                    .doesNotContain("http", "|org.dimwire.web");

            Path file = configure("listen = 0\n");
            eventually(() -> WebClient.at(shell.askAll("web:status")));
            WebClient random = WebClient.at(shell.askAll("web:status"));
            assertThat(random.get("lights")).isEqualTo("200 []");

            configure("\uFEFFListen = '0' # any port\r\ntoken = " + TOKEN + "\r\n");
            WebClient chosen = new WebClient(random.page(), TOKEN);
            eventually(() -> assertThat(chosen.get("lights")).startsWith("200"));
            assertThat(random.get("lights")).startsWith("401");

            configure("listen = here\ntoken = short\n");
            eventually(() -> assertThat(shell.err()).contains("listen takes [HOST:]PORT", "token: give 16"));
            assertThat(chosen.get("lights")).startsWith("200");

            Files.delete(file);
            eventually(() -> assertThat(shell.askAll("lb -s")).containsPattern("Resolved.*jetty"));
            assertThatThrownBy(() -> chosen.get("lights")).isInstanceOf(IOException.class);
            assertThat(shell.finish().err()).doesNotContain(TOKEN, random.token());
        }
    }

    @Test
    void aPortThatIsInUseEndsTheStart() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            Child.Result result = Site.finish(site.command("--web", taken.getLocalPort(), "-c", "led:list"));
            assertThat(result.status()).isEqualTo(2);
            assertThat(result.out()).isEmpty();
            assertThat(result.err()).startsWith("dimwire: cannot listen on 127.0.0.1:" + taken.getLocalPort());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aServiceSaysWhyItHasNoPageAndServesThePageOnceItsPortIsFree(boolean byFlag) throws Exception {
        ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        int port = taken.getLocalPort();
        ProcessBuilder command = site.command("--config", site.config(), "--serve");
        if (byFlag) {
            command.command().add("--web=" + port);
        } else {
            configure("listen = " + port + "\n");
        }
        try (Child service = new Child(command)) {
            try (taken) {
                eventually(() -> assertThat(site.attach("web:status").out())
                        .contains("not serving: cannot listen on 127.0.0.1:" + port));
            }

            eventually(() -> assertThat(site.attach("web:status").out()).containsPattern("status +serving"));
            assertThat(WebClient.at(site.attach("web:status").out()).get("lights"))
                    .isEqualTo("200 []");
            assertThat(service.err()).hasLineCount(1);
        }
    }

    @Test
    void aNewerPageThatWasThereFirstServesAndAnAddressThatCannotBeBoundLeavesItServing() throws Exception {
        Path jar = site.put("web.jar", Jars.builtIn("web", Map.of("Bundle-Version", "9.0.0")));
        try (Child shell = site.start();
                ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.2"))) {
            shell.askAll("lb");
            int port = taken.getLocalPort();
            configure("listen = " + port + "\n");
            eventually(() -> WebClient.at(shell.askAll("web:status")));
            WebClient web = WebClient.at(shell.askAll("web:status"));
            assertThat(shell.askAll("lb -s"))
                    .containsOnlyOnce("org.dimwire.web")
                    .contains("org.dimwire.web (9.0.0)");

            // The last address overlaps the server's own, so the server has to stop before it learns of the failure.
            for (String host : List.of("127.0.0.2", "0.0.0.0")) {
                configure("listen = " + host + ":" + port + "\n");
                eventually(() -> assertThat(shell.err()).contains("cannot listen on " + host));
                assertThat(web.get("lights")).isEqualTo("200 []");
            }

            Files.delete(jar);
            eventually(() -> assertThat(shell.askAll("lb -s"))
                    .containsOnlyOnce("org.dimwire.web")
                    .doesNotContain("9.0.0"));
        }
    }

    private Path configure(String text) throws IOException {
        return site.put("org.dimwire.web.cfg", text.getBytes(UTF_8));
    }
}
