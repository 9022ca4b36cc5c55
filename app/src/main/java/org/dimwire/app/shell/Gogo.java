package org.dimwire.app.shell;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.felix.gogo.runtime.activator.Activator;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.Converter;
import org.dimwire.app.base.Reasons;
import org.dimwire.app.base.Refusal;
import org.dimwire.app.bundles.BundleNames;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;

/** Gogo's runtime. It runs as part of the framework, so no update or refresh of a bundle can end a session. */
public final class Gogo {
    private final BundleContext context;
    private final CommandProcessor processor;
    private final Runnable startRest;

    /** {@code startRest} starts the bundles that the first light did not need. */
    public Gogo(BundleContext context, Runnable startRest) {
        this.context = context;
        this.startRest = startRest;
        try {
            new Activator().start(context);
        } catch (Exception e) {
            throw new Refusal("Gogo cannot start: " + Reasons.of(e));
        }
        processor = context.getService(context.getServiceReference(CommandProcessor.class));
        context.registerService(Converter.class, new ShortNames(), null);
        add("felix", new Help(context), List.of("help"));
        add("gogo", new Exit(), List.of("exit", "quit"));
    }

    /** Makes methods into commands, in place of any that a bundle has under the same names. */
    public void add(String scope, Object commands, List<String> names) {
        Map<String, Object> properties = Map.of(
                CommandProcessor.COMMAND_SCOPE,
                scope,
                CommandProcessor.COMMAND_FUNCTION,
                names.toArray(new String[0]),
                Constants.SERVICE_RANKING,
                1);
        context.registerService(Object.class, commands, FrameworkUtil.asDictionary(properties));
    }

    /** A session in which file names start from the given folder. Its commands find their standard input empty. */
    public Session open(Path folder, PrintStream out, PrintStream err) {
        return new GogoSession(context, processor, folder, startRest, out, err);
    }

    /** Lets commands such as {@code headers} take a bundle's short name. */
    private final class ShortNames implements Converter {
        @Override
        public @Nullable Object convert(Class<?> type, Object word) {
            try {
                return type == Bundle.class ? BundleNames.find(context, word.toString()) : null;
            } catch (Refusal unknown) {
                return null;
            }
        }

        @Override
        public @Nullable CharSequence format(Object target, int level, Converter escape) {
            return null;
        }
    }
}
