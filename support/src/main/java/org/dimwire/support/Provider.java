package org.dimwire.support;

import java.util.Comparator;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.Version;

/**
 * A driver's or a transport's service, by what ranks it among those of its name.
 *
 * @param id its service id
 * @param name its chip's or its transport's name
 * @param bundle the symbolic name of its bundle
 */
public record Provider(long id, String name, int ranking, String bundle, Version version) {
    /** The highest ranking, then the highest bundle version, then the one that came first. */
    public static final Comparator<Provider> BEST_FIRST = Comparator.comparingInt(Provider::ranking)
            .thenComparing(Provider::version)
            .reversed()
            .thenComparingLong(Provider::id);

    /** Empty for a service that has gone, or has no name under this property. */
    public static Optional<Provider> of(ServiceReference<?> reference, String nameProperty) {
        Bundle bundle = reference.getBundle();
        if (bundle == null || !(reference.getProperty(nameProperty) instanceof String name)) {
            return Optional.empty();
        }
        int ranking = reference.getProperty(Constants.SERVICE_RANKING) instanceof Integer given ? given : 0;
        return Optional.of(new Provider(idOf(reference), name, ranking, bundle.getSymbolicName(), bundle.getVersion()));
    }

    /** The id of any service. */
    public static long idOf(ServiceReference<?> reference) {
        return (Long) reference.getProperty(Constants.SERVICE_ID);
    }

    /** The bundle's name and version. */
    public String origin() {
        return bundle + " " + version;
    }
}
