package org.dimwire.app.shell;

import java.util.ArrayList;
import java.util.List;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.dimwire.app.bundles.BundleNames;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/**
 * {@code stop} without a scope. Gogo's users mean a bundle by it, but after {@code blink} it reads as {@code led:stop},
 * and the demo board's lights have the names of their drivers.
 */
final class UnscopedStop implements Function {
    private final BundleContext context;
    private final Installed installed;

    UnscopedStop(BundleContext context, Installed installed) {
        this.context = context;
        this.installed = installed;
    }

    @Override
    public @Nullable Object execute(CommandSession session, List<Object> arguments) throws Exception {
        if (arguments.size() == 1
                && isLight(arguments.get(0))
                && BundleNames.lookUp(context, String.valueOf(arguments.get(0))).isEmpty()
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
