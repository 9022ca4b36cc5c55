package org.dimwire.app.shell;

import java.util.ArrayList;
import java.util.List;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.dimwire.app.bundles.BundleNames;
import org.dimwire.support.Arguments;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/**
 * The command {@code stop}, typed without a scope. It can mean {@code felix:stop}, which stops a bundle, or {@code
 * led:stop}, which ends a light's effect. If its argument names a light and no bundle, the effect is ended. Otherwise
 * the bundle is stopped. A note is printed if a light has the bundle's name, as on the demo board.
 */
final class UnscopedStop implements Function {
    private final BundleContext context;
    private final InstalledNames installed;

    UnscopedStop(BundleContext context, InstalledNames installed) {
        this.context = context;
        this.installed = installed;
    }

    @Override
    public @Nullable Object execute(CommandSession session, List<Object> arguments) throws Exception {
        List<String> names = List.of(Arguments.without(
                Arguments.JSON, arguments.stream().map(String::valueOf).toArray(String[]::new)));
        if (names.size() == 1
                && isLight(names.get(0))
                && BundleNames.lookUp(context, names.get(0)).isEmpty()
                && session.get("led:stop") instanceof Function stopEffect) {
            return stopEffect.execute(session, arguments);
        }
        List<Object> alsoLights = arguments.stream().filter(this::isLight).toList();
        ((Function) session.get("felix:stop")).execute(session, new ArrayList<>(arguments));
        for (Object word : alsoLights) {
            System.err.println("note: the bundle " + word + " is stopped until felix:start " + word
                    + "; to end the light's effect, use led:stop " + word);
        }
        return null;
    }

    private boolean isLight(@Nullable Object word) {
        return installed.lights().anyMatch(String.valueOf(word)::equalsIgnoreCase);
    }
}
