package org.dimwire.app.bundles;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.dimwire.app.base.Refusal;
import org.dimwire.support.Text;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** What users call a bundle: its ID, its symbolic name, the end of that name, or its folder in the sources. */
public final class BundleNames {
    private BundleNames() {}

    /** The last part of each symbolic name. */
    public static List<String> shortNames(BundleContext context) {
        return Stream.of(context.getBundles())
                .map(bundle -> String.valueOf(bundle.getSymbolicName()).toLowerCase(Locale.ROOT))
                .map(name -> name.substring(name.lastIndexOf('.') + 1))
                .toList();
    }

    /** The bundle, if the word names just one. */
    public static Optional<Bundle> lookUp(BundleContext context, String word) {
        try {
            return Optional.of(find(context, word));
        } catch (Refusal unknown) {
            return Optional.empty();
        }
    }

    static Bundle find(BundleContext context, String word) {
        String typed = word.toLowerCase(Locale.ROOT);
        String ending = "." + (typed.endsWith(".bundle") ? typed.substring(0, typed.lastIndexOf('.')) : typed);
        List<Bundle> matches = new ArrayList<>();
        for (Bundle bundle : context.getBundles()) {
            String name = String.valueOf(bundle.getSymbolicName()).toLowerCase(Locale.ROOT);
            if (name.equals(typed) || Long.toString(bundle.getBundleId()).equals(typed)) {
                return bundle;
            } else if (name.endsWith(ending)) {
                matches.add(bundle);
            }
        }
        // Gogo has a "shell" too, but Dimwire's is the one that is meant.
        for (Bundle bundle : matches) {
            if (matches.size() == 1 || bundle.getSymbolicName().equals("org.dimwire" + ending)) {
                return bundle;
            }
        }
        if (matches.isEmpty()) {
            throw new Refusal("there is no bundle " + Text.quote(word)
                    + Text.nearest(word, shortNames(context))
                            .map(near -> "; the nearest is " + near)
                            .orElse("; lb lists them"));
        }
        throw new Refusal(Text.quote(word) + " could be "
                + Text.either(matches.stream().map(Bundle::getSymbolicName).toList()));
    }
}
