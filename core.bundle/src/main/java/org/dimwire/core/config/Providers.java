package org.dimwire.core.config;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dimwire.support.Provider;
import org.dimwire.support.Text;

/**
 * The drivers, or the transports, that are installed at one moment.
 *
 * @param kind {@code driver} or {@code transport}
 * @param key the key of a device that chooses among them
 * @param spelling turns a name, as typed, into its standard spelling
 * @param all the installed services, the best first
 */
public record Providers<S>(String kind, String key, UnaryOperator<String> spelling, List<Installed<S>> all) {
    /**
     * One installed driver or transport.
     *
     * @param name the chip's or the transport's name, in its standard spelling
     * @param label how a message names the service, as in {@code the driver org.dimwire.cat3648 1.0.0}
     */
    public record Installed<S>(Provider provider, String name, String label, S service) {}

    /** Adds a service, or replaces it if only its properties have changed. */
    public Providers<S> with(Provider provider, S service) {
        Installed<S> added = new Installed<>(
                provider, spelling.apply(provider.name()), "the " + kind + " " + provider.origin(), service);
        return new Providers<>(
                kind,
                key,
                spelling,
                Stream.concat(without(provider.id()).all.stream(), Stream.of(added))
                        .sorted(Comparator.comparing(Installed::provider, Provider.BEST_FIRST))
                        .toList());
    }

    public Providers<S> without(long id) {
        return new Providers<>(
                kind,
                key,
                spelling,
                all.stream().filter(one -> one.provider().id() != id).toList());
    }

    public boolean has(long id) {
        return all.stream().anyMatch(one -> one.provider().id() == id);
    }

    Stream<String> namesMissingFrom(Providers<S> other) {
        return all.stream().filter(one -> !other.all.contains(one)).map(Installed::name);
    }

    /** The services that have this name, the best first. */
    public List<Installed<S>> named(String name) {
        return all.stream().filter(one -> one.name().equals(name)).toList();
    }

    public List<String> names() {
        return all.stream().map(Installed::name).distinct().sorted().toList();
    }

    /** The problem of a device that needs a service of this name. */
    public Problem missing(String name) {
        String reason = "the " + kind + " " + Text.quote(name) + " is not installed or not started" + available();
        return Problem.waiting(reason).blaming(key, reason);
    }

    /** Lists the installed names, for the end of a message. */
    public String available() {
        return all.isEmpty() ? "" : " (available: " + String.join(", ", names()) + ")";
    }
}
