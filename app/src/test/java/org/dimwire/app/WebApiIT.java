package org.dimwire.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.dimwire.app.fixture.WebClient.skipTo;

import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.dimwire.app.fixture.Child;
import org.dimwire.app.fixture.Site;
import org.dimwire.app.fixture.WebClient;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The JSON API, on one instance of the demo board. Each test has a device of its own. */
@Execution(ExecutionMode.SAME_THREAD)
class WebApiIT {
    private static Child shell;
    private static WebClient web;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        shell = new Child(Site.in(folder).command("--web", "0"));
        web = WebClient.at(shell.readLine());
    }

    @AfterAll
    static void stop() throws Exception {
        try (Child ending = shell) {
            Iterator<String> open = web.events("");
            skipTo(open, "event: lights");
            Child.Result result = ending.finish();
            assertThat(result.status()).isZero();
            assertThat(result.err().lines()).allMatch(line -> line.startsWith("warning: cat36"));
        }
    }

    @Test
    void aCommandAnswersWithTheStateReached() throws Exception {
        assertThat(web.call("POST", "lights/CAT3648", "{'milliamps':12}"))
                .startsWith("200 {'name':'cat3648','state':'ON',")
                .contains("'milliamps':12.291");
        assertThat(shell.askAll("sim:probe cat3648")).contains("12.29 mA");
        String state = web.get("lights/cat3648").substring("200 ".length());
        assertThat(web.get("lights")).startsWith("200 [{'name':'cat3614',").contains(state);
        assertThat(web.call("POST", "lights/cat3648", "{'state':'OFF','color':1}"))
                .contains("'state':'OFF'", "'warnings':[''color' is not a field");
        assertThat(web.call("POST", "lights/cat3648", "100%")).contains("'milliamps':20.053");
        assertThat(web.call("POST", "lights/cat3648", state)).isEqualTo("200 " + state);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            POST   | lights/cat3649       | 40mA                    | 400 | is too much
            POST   | lights/cat3649       | {'state':               | 400 | is not a JSON object
            POST   | lights/cat3694       | ON                      | 404 | did you mean cat3649?
            DELETE | lights/cat3649       | ``                      | 405 | use GET or POST
            GET    | lights/cat3649/a     | ``                      | 404 | the API has no
            POST   | events               | ``                      | 405 | use GET
            POST   | devices              | {'chip':'CAT3614'}      | 400 | name is missing
            POST   | devices              | {'name':'cat3649'}      | 400 | exists
            PATCH  | devices/cat3649      | {'port':'a'}            | 400 | port names a file
            PATCH  | devices/cat3649      | {'max.current':'90mA'}  | 400 | is outside
            PATCH  | devices/cat3649      | {'name':null}           | 400 | a device needs one
            DELETE | devices/none         | ``                      | 404 | no light is named
            DELETE | devices/cat3616.sub  | ``                      | 400 | name the device
            GET    | devices/none/details | ``                      | 404 | no light is named
            POST   | lights/cat3649/stall | ``                      | 400 | none to stall
            POST   | simulator/none       | {'vin':3}               | 404 | no simulated device
            POST   | simulator/cat3649    | {'vin':13}              | 400 | from 0 to 12 V
            POST   | simulator/cat3649    | {'vin':3,'stall':1}     | 400 | give one of
            POST   | simulator/cat3649    | {'stall':'1'}           | 400 | is not a number
            POST   | simulator/cat3649    | {'stall':1e300}         | 400 | by 0 to 10 s
            POST   | simulator/cat3649    | {'fault':'open-led 7'}  | 400 | channels 1 to 6
            POST   | simulator/cat3649    | {'fault':'fire'}        | 400 | is not open-led,
            """)
    void aRefusalGivesItsReasonAndChangesNothing(String method, String path, String body, int status, String reason)
            throws Exception {
        String before = web.get("lights/cat3649/details") + web.get("devices/cat3649");
        assertThat(web.call(method, path, body))
                .startsWith(status + " {'error':")
                .contains(reason);
        assertThat(web.get("lights/cat3649/details") + web.get("devices/cat3649"))
                .isEqualTo(before);
    }

    @Test
    void aBodyMayHaveAKibibyte() throws Exception {
        assertThat(web.call("POST", "lights/cat3649", "OFF" + " ".repeat(1021))).startsWith("200");
        assertThat(web.call("POST", "lights/cat3649", "OFF" + " ".repeat(1022))).contains("400", "1024 bytes");
    }

    @Test
    void anAnswerThatLeavesTheBodyUnreadSaysThatTheConnectionEnds() throws Exception {
        String[] token = {"Authorization", "Bearer " + web.token()};
        assertThat(List.of(
                        web.send("POST", "api/lights/cat3649", "OFF"),
                        web.send("POST", "api/none", "OFF", token),
                        web.send("POST", "api/lights", "OFF", token),
                        web.send("POST", "api/lights/cat3649", "OFF" + " ".repeat(2000), token),
                        web.send("GET", "", "OFF")))
                .allMatch(response -> response.headers().allValues("Connection").equals(List.of("close")));
        assertThat(List.of(web.send("GET", "api/lights", ""), web.send("POST", "api/lights/cat3649", "dim", token)))
                .allMatch(response -> response.statusCode() >= 400
                        && response.headers().allValues("Connection").isEmpty());
    }

    @Test
    void headAnswersLikeGetWithoutABody() throws Exception {
        for (String path : List.of("", "main.js", "api/lights", "api/lights/none", "api/catalog", "api/off")) {
            HttpResponse<String> get = web.send("GET", path, "", "X-Dimwire-Token", web.token());
            HttpResponse<String> head = web.send("HEAD", path, "", "X-Dimwire-Token", web.token());
            assertThat(head.statusCode()).isEqualTo(get.statusCode());
            assertThat(head.headers().allValues("Content-Length"))
                    .containsExactly(Integer.toString(get.body().getBytes(UTF_8).length));
            assertThat(head.body()).isEmpty();
        }
        HttpResponse<String> events = web.send("HEAD", "api/events", "", "X-Dimwire-Token", web.token());
        assertThat(events.statusCode()).isEqualTo(200);
        assertThat(events.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/event-stream");
    }

    @Test
    void theRootRedirectsToThePageWithARelativeAddress() throws Exception {
        HttpResponse<String> root = web.send("GET", "/", "");
        assertThat(root.statusCode()).isEqualTo(302);
        assertThat(root.headers().firstValue("Location")).contains("dimwire/");
        assertThat(web.send("GET", "/other", "").statusCode()).isEqualTo(404);
    }

    @Test
    void theTokenHasAHeaderOfItsOwnBesideAProxysLogin() throws Exception {
        String own = "X-Dimwire-Token";
        assertThat(List.of(
                        web.send("GET", "api/lights", "", "Authorization", "Basic YTpi", own, web.token()),
                        web.send("GET", "api/lights", "", "Authorization", "Bearer " + web.token(), own, "none"),
                        web.send("GET", "api/lights", "", "Authorization", "Basic YTpi", own, "none")))
                .extracting(HttpResponse::statusCode)
                .containsExactly(200, 200, 403);
    }

    @Test
    void aLightThatCannotFollowIsUnavailable() throws Exception {
        web.call("POST", "devices", "{'name':'cat36slow','chip':'CAT3614','transport':'sim'}");
        shell.askAll("sim:fault cat36slow slow 300us");
        assertThat(web.call("POST", "lights/cat36slow", "50")).startsWith("503 {'error':'cat36slow: ");
    }

    @Test
    void everyCallNeedsTheTokenInItsHeaderAndNoOtherSiteIsLetIn() throws Exception {
        String site = "http://other.example";
        for (String path : List.of("lights", "lights/cat3649", "events", "devices", "simulator/cat3649", "none")) {
            for (String method : List.of("GET", "POST", "OPTIONS")) {
                HttpResponse<String> response =
                        web.send(method, "api/" + path + "?token=" + web.token(), "ON", "Origin", site);
                assertThat(response.statusCode()).isEqualTo(401);
                assertThat(response.headers().map().keySet())
                        .noneMatch(name -> name.matches("(?i)access-control.*|set-cookie"));
            }
        }
        assertThat(new WebClient(web.page(), "0" + web.token()).get("lights")).startsWith("401");
        String[] headers = {"Authorization", "Bearer " + web.token(), "Sec-Fetch-Site", "same-site"};
        assertThat(web.send("GET", "api/lights", "", headers).statusCode()).isEqualTo(403);
        assertThat(web.get("lights/cat3649")).contains("'state':'OFF'");
    }

    @Test
    void thePageComesUnderAStrictPolicyAndNoOtherFileOfTheBundleDoes() throws Exception {
        HttpResponse<String> page = web.send("GET", "", "");
        assertThat(page.body()).contains("<title>Dimwire").doesNotContain(web.token());
        assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'none'", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
        assertThat(web.send("GET", "/dimwire", "").headers().firstValue("Location"))
                .contains("dimwire/");
        for (String path : List.of("none.js", "META-INF/MANIFEST.MF", "page/main.js")) {
            assertThat(web.send("GET", path, "").statusCode()).isEqualTo(404);
        }
    }

    @Test
    void aDeviceIsAddedChangedAndRemovedAndTheEventsTellOfIt() throws Exception {
        Iterator<String> events = web.events("?details=l%C3%BCcke");
        assertThat(web.get("catalog")).contains("'transports':['gpio','serial','sim']", "'CAT3643'");
        assertThat(web.call("POST", "devices", "{'name':'lücke','chip':'CAT3614','transport':'sim','leds':3}"))
                .isEqualTo("201 {'name':'lücke','chip':'CAT3614','transport':'sim','leds':'3'}");
        shell.askAll("led:set lücke 7mA");
        skipTo(events, "'leds':[7.0,7.0,7.0]");
        assertThat(web.call("PATCH", "devices/l%C3%BCcke", "{'name':'gap','leds':null}"))
                .isEqualTo("200 {'name':'gap','chip':'CAT3614','transport':'sim'}");
        skipTo(events, "data: {'name':'lücke'}");
        assertThat(web.call("DELETE", "devices/gap", "")).isEqualTo("204");
        assertThat(web.get("lights/gap")).startsWith("404");
    }

    @Test
    void aChangeOrARemovalWithAnOldTagIsRefused() throws Exception {
        String device = "{'name':'shared','chip':'CAT3614','transport':'sim'}";
        web.call("POST", "devices", device);
        String first = tagOf(ifMatch("GET", "", "*"));
        String second = tagOf(ifMatch("PATCH", "{'max.current':'5mA'}", "\"other\", " + first));
        assertThat(web.get("devices/shared/details")).contains("'etag':'" + second.replace("\"", "\\'") + "'");
        for (String old : List.of(first, "W/" + second, "")) {
            assertThat(ifMatch("PATCH", "{'max.current':'18mA'}", old).statusCode())
                    .isEqualTo(412);
            assertThat(ifMatch("DELETE", "", old).statusCode()).isEqualTo(412);
        }
        assertThat(web.get("devices/shared")).contains("'max.current':'5mA'");
        assertThat(ifMatch("DELETE", "", second).statusCode()).isEqualTo(204);
        web.call("POST", "devices", device);
        assertThat(ifMatch("DELETE", "", first).statusCode()).isEqualTo(412);
        assertThat(ifMatch("DELETE", "", "*").statusCode()).isEqualTo(204);
    }

    @Test
    void ofSeveralChangesWithOneTagExactlyOneIsMade() throws Exception {
        web.call("POST", "devices", "{'name':'shared','chip':'CAT3614','transport':'sim'}");
        String tag = tagOf(ifMatch("GET", "", "*"));
        List<FutureTask<Integer>> calls = IntStream.rangeClosed(1, 8)
                .mapToObj(limit -> new FutureTask<>(() -> ifMatch("PATCH", "{'max.current':'" + limit + "mA'}", tag)
                        .statusCode()))
                .toList();
        calls.forEach(call -> new Thread(call).start());
        List<Integer> statuses = new ArrayList<>();
        for (FutureTask<Integer> call : calls) {
            statuses.add(call.get());
        }
        assertThat(statuses).containsOnly(200, 412).containsOnlyOnce(200);
        assertThat(web.get("devices/shared")).contains("'" + (statuses.indexOf(200) + 1) + "mA'");
        web.call("DELETE", "devices/shared", "");
    }

    private static HttpResponse<String> ifMatch(String method, String body, String tags) throws Exception {
        return web.send(method, "api/devices/shared", body, "X-Dimwire-Token", web.token(), "If-Match", tags);
    }

    private static String tagOf(HttpResponse<String> response) {
        return response.headers().firstValue("ETag").orElseThrow();
    }

    @Test
    void aRefusedSettingIsNamedAsData() throws Exception {
        assertThat(web.call("PATCH", "devices/cat3649", "{'curve':'steep'}"))
                .isEqualTo("400 {'error':'cat3649: curve: 'steep' is not linear or perceptual',"
                        + "'key':'curve','problem':''steep' is not linear or perceptual'}");
        assertThat(web.call("PATCH", "devices/cat3649", "{'name':'Lamp #2'}"))
                .contains("'key':'name'")
                .isEqualTo(web.call("POST", "devices", "{'name':'Lamp #2'}"));
    }

    @Test
    void anOffCanNameTheBrightnessThatOnReturnsTo() throws Exception {
        web.call("POST", "devices", "{'name':'back','chip':'CAT3614','transport':'sim','startup':'1mA'}");
        assertThat(web.call("POST", "lights/back", "{'state':'OFF','resume':'25mA'}"))
                .contains("'milliamps':0");
        assertThat(web.get("lights/back/details")).contains("'resume':'25mA'", "'fading':false");
        assertThat(web.call("POST", "lights/back", "ON")).contains("'milliamps':25");
        web.call("DELETE", "devices/back", "");
    }

    @Test
    void theKeysSayWhichChipsAndTransportsDoNotUseThem() throws Exception {
        assertThat(web.get("keys"))
                .contains("{'key':'rset','label':'RSET resistor',", "'unused_by':['CAT3614','CAT3616','CAT3649']")
                .contains("'settable':false,'unused_by':['gpio','sim'],'used_by':['serial']")
                .doesNotContain("Chips:", "Transports:", "webconsole");
        // The API accepts 20 keys, and the form has a field only for a key that is described.
        assertThat(web.get("keys").split("'settable':true", -1)).hasSize(20 + 1);
    }

    @Test
    void aDeviceHasDetailsBesideItsSettings() throws Exception {
        assertThat(web.get("devices/CAT3616/details"))
                .startsWith(
                        "200 {'id':'cat3616','name':'cat3616','lights':['cat3616.main','cat3616.sub'],'warnings':[]")
                .endsWith("'source':'the demo board'}");
    }

    @Test
    void eachGroupShowsWhatFlowsInItsOwnLeds() throws Exception {
        web.call("POST", "lights/cat3616.sub", "5mA");
        assertThat(web.call("POST", "simulator/cat3616", "{'fault':'open-led 6'}"))
                .contains("'faults':['open-led 6']");
        assertThat(web.get("lights/cat3616.sub/details")).contains("'channels':[5,6],'leds':[5.0,0.0]");
        assertThat(web.get("lights/cat3616.main/details")).contains("'leds':[0.0,0.0,0.0,0.0]");
        assertThat(web.call("POST", "simulator/cat3616", "{'clear':'open-led 6'}"))
                .contains("'faults':[]");
    }

    @Test
    void aStallShowsInTheWaveformAndABrownOutInTheLeds() throws Exception {
        web.call("POST", "simulator/cat3643", "{'stall':0.0006}");
        web.call("POST", "lights/cat3643", "10mA");
        assertThat(web.get("simulator/cat3643/waveform")).contains("'count_lost':true", "was low for 600");
        // Full scale is 132 x 0.6 V / 3.74k = 21.18 mA, and the next level half of that.
        web.call("POST", "simulator/cat3643", "{'fault':'brown-out'}");
        assertThat(web.get("lights/cat3643/details")).contains("'milliamps':10.58", "'leds':[21.17", "'recoveries':1");
        web.call("POST", "lights/cat3643/resync", "");
        assertThat(web.get("lights/cat3643/details")).contains("'leds':[10.58");
    }

    @Test
    void theBundleIsUpdatedWithNoEdgeOnAWireAndKeepsItsToken() throws Exception {
        web.call("POST", "lights/cat3614", "9mA");
        String before = web.get("lights/cat3614/details");
        Iterator<String> events = web.events("");
        skipTo(events, "event: lights");
        shell.askAll("felix:update org.dimwire.web");
        events.forEachRemaining(line -> assertThat(line).doesNotContain("gone"));
        Site.eventually(() -> assertThat(web.get("lights/cat3614/details")).isEqualTo(before));
    }
}
