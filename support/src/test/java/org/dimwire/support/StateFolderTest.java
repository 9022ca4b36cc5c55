package org.dimwire.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Version;

class StateFolderTest {
    @TempDir
    Path root;

    private final List<String> warnings = new ArrayList<>();

    private static <T> T fake(Class<T> type, BiFunction<String, Object, Object> answer) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (self, method, given) -> answer.apply(method.getName(), given == null ? null : given[0])));
    }

    /** Its private storage is the folder that is named after its version. */
    private Bundle bundle(String version) {
        return fake(Bundle.class, (method, name) -> switch (method) {
            case "getVersion" -> Version.parseVersion(version);
            case "getDataFile" -> root.resolve(version).resolve((String) name).toFile();
            default -> "core";
        });
    }

    /** Version 2 runs, and versions 1 and 3 are installed too. */
    private Path holding(Map<String, Path> properties) {
        BundleContext context = fake(BundleContext.class, (method, name) -> switch (method) {
            case "getBundle" -> bundle("2");
            case "getBundles" -> new Bundle[] {bundle("1"), bundle("2"), bundle("3")};
            case "getDataFile" -> bundle("2").getDataFile((String) name);
            default -> Objects.toString(properties.get((String) name), null);
        });
        return StateFolder.holding("file", context, warnings::add);
    }

    private Path write(String folder) throws IOException {
        return Files.writeString(Files.createDirectories(root.resolve(folder)).resolve("file"), "from " + folder);
    }

    @Test
    void theSettingWinsOverKarafsFolderAndThatOverThePrivateStorage() {
        assertThat(holding(Map.of("org.dimwire.data", root.resolve("set"), "karaf.data", root)))
                .isEqualTo(root.resolve("set"));
        assertThat(holding(Map.of("karaf.data", root))).isEqualTo(root.resolve("dimwire"));
        assertThat(holding(Map.of())).isEqualTo(root.resolve("2"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "2"})
    void aPrivateFileIsMovedWithItsPermissionsButReplacesNothing(String version) throws IOException {
        Path old = Files.setPosixFilePermissions(write(version), PosixFilePermissions.fromString("rw-------"));
        write("3");

        Path moved = holding(Map.of("karaf.data", root)).resolve("file");

        assertThat(old).doesNotExist();
        assertThat(Files.getPosixFilePermissions(moved)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        Files.writeString(old, "stale");
        assertThat(holding(Map.of("karaf.data", root)).resolve("file")).hasContent("from " + version);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aFileThatCannotBeMovedStaysInUse() throws IOException {
        Path old = write("1");
        Files.createFile(root.resolve("dimwire"));

        assertThat(holding(Map.of("karaf.data", root)).resolve("file"))
                .isEqualTo(old)
                .hasContent("from 1");
        assertThat(warnings).singleElement().asString().contains("cannot be moved");
    }
}
