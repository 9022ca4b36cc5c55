package org.dimwire.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.dimwire.app.fixture.Child;
import org.dimwire.app.fixture.Child.Result;
import org.dimwire.app.fixture.Site;
import org.dimwire.app.folders.Disk;
import org.junit.jupiter.api.Test;

class AttachIT extends OnSite {
    @Test
    void anAttachedScriptGivesWhatALocalOneDoesWhereverTheDataLies() throws Exception {
        Site deep = new Site(
                site.installation(),
                site.config(),
                folder.resolve("long ".repeat(30)).resolve("data"));
        String script = "led:set cat3648 12mA; echo printed; sim:trace cat3648 out.vcd; led:set cat3648 900; led:list";
        try (Child instance = new Child(deep.command())) {
            instance.askAll("lb");
            Result attached = Site.finish(deep.command("--attach", "-c", script).directory(folder.toFile()));
            assertThat(folder.resolve("out.vcd")).isNotEmptyFile();

            assertThat(attached)
                    .isEqualTo(Site.finish(site.command("-c", script).directory(folder.toFile())));
            assertThat(attached.status()).isOne();
            assertThat(attached.out()).startsWith("12.29 mA\nprinted\n");
            assertThat(instance.ask("led:get cat3648")).isEqualTo("12.29 mA");
            assertThat(Files.getPosixFilePermissions(deep.data().resolve("attach")))
                    .isEqualTo(PosixFilePermissions.fromString("rwx------"));
            assertThat(Files.getPosixFilePermissions(deep.data().resolve("attach/socket")))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
            assertNoNetworkPort(instance);
        }
    }

    private static void assertNoNetworkPort(Child instance) throws IOException {
        for (Path descriptor : Disk.list(instance.proc().resolve("fd"))) {
            String target = Files.isSymbolicLink(descriptor)
                    ? Files.readSymbolicLink(descriptor).toString()
                    : "";
            if (target.startsWith("socket:")) {
                for (String table : List.of("tcp", "tcp6", "udp", "udp6")) {
                    Path file = instance.proc().resolve("net").resolve(table);
                    assertThat(Files.exists(file) ? Files.readString(file) : "")
                            .doesNotContain(" " + target.replaceAll("\\D", "") + " ");
                }
            }
        }
    }

    @Test
    void anAttachedSessionOutlivesUpdatesAndRefreshesOfEveryBundle() throws Exception {
        try (Child instance = new Child(site.command())) {
            instance.askAll("lb");
            try (Child attached = new Child(site.command("--attach"))) {
                for (String bundle : List.of(
                        "api", "core", "shell", "sim", "gpio", "serial", "mqtt", "cat3648", "configadmin", "scr")) {
                    String script = "felix:update " + bundle + "; felix:refresh " + bundle + "; led:set cat3648 12mA";
                    assertThat(attached.askAll(script))
                            .as(bundle + attached.err())
                            .isEqualTo("12.29 mA\n");
                }
                assertThat(attached.finish()).isEqualTo(new Result(0, "", ""));
            }
            assertThat(instance.err()).doesNotContain("error");
        }
    }

    @Test
    void aDataFolderServesOneInstanceAndIsFreeAfterAKill() throws Exception {
        try (Child first = new Child(site.command())) {
            first.askAll("lb");
            Result second = site.demo("led:list");

            assertThat(second.status()).isEqualTo(2);
            assertThat(second.err())
                    .hasLineCount(1)
                    .contains("another instance", site.data().toString(), "--attach");
            assertThat(site.attach("led:get cat3614")).isEqualTo(new Result(0, "0.00 mA\n", ""));
        }
        Result orphan = site.attach("led:list");
        assertThat(orphan.status()).isEqualTo(2);
        assertThat(orphan.err()).hasLineCount(1).contains("no instance", "--serve");
    }
}
