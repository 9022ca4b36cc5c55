package org.dimwire.app.bundles;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Consumer;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.app.base.Reasons;
import org.dimwire.app.base.Refusal;
import org.dimwire.support.Arguments;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/**
 * Stands in for Gogo's commands that change bundles. Those print a failure as a result, so a script would carry on, and
 * return before the change is done. These fail, wait until the devices are up again, and take short names.
 */
public final class BundleCommands {
    public static final List<String> NAMES = List.of("install", "refresh", "start", "stop", "uninstall", "update");

    private static final String BUNDLES = "BUNDLE ...: an ID, a symbolic name, or its last part, such as cat3648";

    private final Bundles bundles;

    public BundleCommands(Bundles bundles) {
        this.bundles = bundles;
    }

    @Descriptor("start bundles")
    public void start(@Descriptor(BUNDLES) String... words) {
        each(words, "felix:start BUNDLE ...", bundles::start);
    }

    @Descriptor("stop bundles, until they or Dimwire are started again")
    public void stop(@Descriptor(BUNDLES) String... words) {
        each(words, "felix:stop BUNDLE ...", bundles::stop);
    }

    @Descriptor("uninstall bundles, until Dimwire is started again")
    public void uninstall(@Descriptor(BUNDLES) String... words) {
        each(words, "felix:uninstall BUNDLE ...", bundles::uninstall);
    }

    @Descriptor("restart bundles with fresh classes, and those that import from them")
    public void refresh(@Descriptor(BUNDLES) String... words) {
        List<Bundle> named = find(Arguments.expect(words, 0, Integer.MAX_VALUE, "felix:refresh [BUNDLE ...]"));
        if (named.stream().anyMatch(bundle -> bundle.getBundleId() == Constants.SYSTEM_BUNDLE_ID)) {
            throw new Refusal("the framework cannot be refreshed while it runs");
        }
        bundles.refresh(named.isEmpty() ? null : named);
        bundles.awaitDevices();
    }

    @Descriptor("load a bundle again, or replace it with a jar until Dimwire is started again")
    public void update(CommandSession session, @Descriptor("BUNDLE [FILE or URL]") String... words) {
        List<String> given = Arguments.expect(words, 1, 2, "felix:update BUNDLE [FILE or URL]");
        Bundle bundle = find(given.get(0));
        try {
            if (given.size() == 1) {
                bundles.reload(bundle);
            } else {
                replace(bundle, given.get(1), locate(session, given.get(1)));
            }
        } finally {
            bundles.awaitDevices();
        }
    }

    @Descriptor("install a bundle until Dimwire is started again, without starting it")
    public String install(CommandSession session, @Descriptor("FILE or URL") String... words) {
        String given =
                Arguments.expect(words, 1, 1, "felix:install FILE or URL").get(0);
        URI source = locate(session, given);
        try (InputStream in = source.toURL().openStream()) {
            BundleJar jar = bundles.copy(in, source.toString());
            Files.delete(jar.copy());
            if (bundles.named(jar.symbolicName()).isPresent()) {
                throw new Refusal(jar.symbolicName() + " is installed already; replace it with felix:update");
            }
            return "Bundle ID: "
                    + bundles.context().installBundle(source.toString()).getBundleId();
        } catch (IOException | BundleException | Refusal e) {
            throw new Refusal(given + " is not used: " + Reasons.of(e));
        }
    }

    private void replace(Bundle bundle, String given, URI source) {
        try (InputStream in = source.toURL().openStream()) {
            BundleJar jar = bundles.copy(in, source.toString());
            try {
                bundles.check(bundle, jar);
                bundles.replace(bundle, jar);
            } finally {
                Files.delete(jar.copy());
            }
        } catch (IOException | Refusal e) {
            throw new Refusal(given + " is not used: " + Reasons.of(e));
        }
    }

    private static URI locate(CommandSession session, String word) {
        return word.matches("[a-z]+:.*")
                ? URI.create(word.replace(" ", "%20"))
                : session.currentDir().resolve(word).toUri();
    }

    private void each(String[] words, String usage, Consumer<Bundle> change) {
        find(Arguments.expect(words, 1, Integer.MAX_VALUE, usage)).forEach(change);
        bundles.awaitDevices();
    }

    private List<Bundle> find(List<String> words) {
        return words.stream().map(this::find).toList();
    }

    private Bundle find(String word) {
        return BundleNames.find(bundles.context(), word);
    }
}
