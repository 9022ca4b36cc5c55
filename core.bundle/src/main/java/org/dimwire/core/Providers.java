package org.dimwire.core;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.dimwire.api.LightState;
import org.dimwire.support.Text;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.Version;

/** The installed drivers, or the installed transports. */
final class Providers<S> {
    /** One service, with what ranks it. */
    record Provider<S>(long id, String name, S service, int ranking, String bundle, Version version) {
        /** The bundle's name and version. */
        String origin() {
            return bundle + " " + version;
        }
    }

    private final String property;
    private final UnaryOperator<String> spelling;
    private final Map<Long, Provider<S>> byId = new ConcurrentHashMap<>();

    Providers(String property, UnaryOperator<String> spelling) {
        this.property = property;
        this.spelling = spelling;
    }

    static long id(ServiceReference<?> reference) {
        return (Long) reference.getProperty(Constants.SERVICE_ID);
    }

    /** Adds a service, or takes note of its new properties. One without a name serves nobody. */
    void put(ServiceReference<S> reference, S service) {
        Bundle bundle = reference.getBundle();
        if (bundle != null && reference.getProperty(property) instanceof String name) {
            int ranking = reference.getProperty(Constants.SERVICE_RANKING) instanceof Integer given ? given : 0;
            put(new Provider<>(
                    id(reference),
                    spelling.apply(name),
                    service,
                    ranking,
                    bundle.getSymbolicName(),
                    bundle.getVersion()));
        }
    }

    void put(Provider<S> provider) {
        byId.put(provider.id(), provider);
    }

    void remove(long id) {
        byId.remove(id);
    }

    boolean has(long id) {
        return byId.containsKey(id);
    }

    /** A name as users type it, in the spelling of this list. */
    String spell(String name) {
        return spelling.apply(name);
    }

    /** The highest ranking, then the highest bundle version, then the one that came first. */
    @Nullable
    Provider<S> best(String name) {
        return byId.values().stream()
                .filter(provider -> provider.name().equals(name))
                .max(Comparator.<Provider<S>>comparingInt(Provider::ranking)
                        .thenComparing(Provider::version)
                        .thenComparingLong(provider -> -provider.id()))
                .orElse(null);
    }

    /** The best one, or the reason to wait for it. */
    Provider<S> require(String kind, String name) throws Obstacle {
        Provider<S> best = best(name);
        if (best == null) {
            throw new Obstacle(
                    LightState.Status.WAITING,
                    "the " + kind + " " + Text.quote(name) + " is not installed or not started" + available());
        }
        return best;
    }

    /** To end a message with. */
    String available() {
        List<String> names =
                byId.values().stream().map(Provider::name).distinct().sorted().toList();
        return names.isEmpty() ? "" : " (available: " + String.join(", ", names) + ")";
    }
}
