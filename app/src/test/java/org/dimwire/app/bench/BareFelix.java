package org.dimwire.app.bench;

import java.io.File;
import java.util.HashMap;
import java.util.Map;
import org.apache.felix.framework.Felix;
import org.osgi.framework.BundleContext;

/** The least that runs Felix with SCR and Gogo's shell on standard input. It keeps its bundle cache between runs. */
public final class BareFelix {
    private static final String[] BUNDLES = {
        "org.osgi.util.function",
        "org.osgi.util.promise",
        "org.osgi.service.component",
        "org.apache.felix.gogo.runtime",
        "org.apache.felix.scr",
        "org.apache.felix.gogo.command",
        "org.apache.felix.gogo.shell"
    };

    private BareFelix() {}

    /** Takes the folder of the jars, and that of the cache. */
    public static void main(String[] arguments) throws Exception {
        Map<String, String> properties = new HashMap<>();
        properties.put("org.osgi.framework.storage", arguments[1]);
        properties.put("gosh.args", "--quiet");
        Felix felix = new Felix(properties);
        felix.start();
        BundleContext context = felix.getBundleContext();
        if (context.getBundles().length == 1) {
            for (String name : BUNDLES) {
                context.installBundle(
                                new File(arguments[0], name + ".jar").toURI().toString())
                        .start();
            }
        }
        felix.waitForStop(0);
        System.exit(0);
    }
}
