package org.dimwire.sim;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.dimwire.api.driver.LedDriver;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.Version;

/** As much of a framework as it takes to find drivers. */
final class Registry {
    private final Map<Object, LedDriver> drivers = new IdentityHashMap<>();

    /** How many services have been got and not given back. */
    int held;

    void register(String chip, String version, LedDriver driver) {
        Bundle bundle =
                fake(Bundle.class, (method, none) -> method.equals("getVersion") ? new Version(version) : "acme");
        Map<String, Object> properties = Map.of(LedDriver.CHIP_NAME, chip, Constants.SERVICE_ID, (long) drivers.size());
        drivers.put(
                fake(
                        ServiceReference.class,
                        (method, key) -> method.equals("getBundle") ? bundle : properties.get(key[0])),
                driver);
    }

    BundleContext context() {
        return fake(BundleContext.class, (method, arguments) -> switch (method) {
            case "getServiceReferences" -> new ArrayList<>(drivers.keySet());
            case "getService" -> {
                held++;
                yield drivers.get(arguments[0]);
            }
            case "ungetService" -> held-- > 0;
            default -> throw new AssertionError(method);
        });
    }

    private static <T> T fake(Class<T> type, BiFunction<String, Object[], Object> answer) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> answer.apply(method.getName(), arguments)));
    }
}
