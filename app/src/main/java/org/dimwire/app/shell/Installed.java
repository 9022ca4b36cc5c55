package org.dimwire.app.shell;

import java.util.stream.Stream;
import org.dimwire.app.bundles.BundleNames;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeService;
import org.osgi.service.metatype.ObjectClassDefinition;

/** The names of what the framework holds now. They come from properties, as the launcher has no class of the API. */
final class Installed {
    private static final String DEVICE_PID = "org.dimwire.device";

    private final BundleContext context;

    Installed(BundleContext context) {
        this.context = context;
    }

    /** The services that have a property, from the lowest rank to the highest. */
    Stream<ServiceReference<?>> services(String property) {
        return Stream.of(context.getBundles())
                .flatMap(bundle -> Stream.ofNullable(bundle.getRegisteredServices()))
                .flatMap(Stream::of)
                .filter(service -> service.getProperty(property) != null)
                .sorted();
    }

    /** The lights, and the three-wire devices, whose name stands for both of theirs. */
    Stream<String> lights() {
        return properties("light.name").flatMap(name -> Stream.of(name, name.replaceFirst("\\.(main|sub)$", "")));
    }

    Stream<String> chips() {
        return properties("chip.name");
    }

    Stream<String> bundles() {
        return BundleNames.shortNames(context).stream();
    }

    Stream<String> deviceKeys() {
        return deviceAttributes().map(AttributeDefinition::getID);
    }

    /** The values of a device's key, where they are few. */
    Stream<String> values(String key) {
        return switch (key) {
            case "chip" -> chips();
            case "transport" -> properties("transport.name");
            default ->
                deviceAttributes()
                        .filter(attribute -> attribute.getID().equals(key) && attribute.getOptionValues() != null)
                        .flatMap(attribute -> Stream.of(attribute.getOptionValues()));
        };
    }

    private Stream<String> properties(String name) {
        return services(name).map(service -> String.valueOf(service.getProperty(name)));
    }

    private Stream<AttributeDefinition> deviceAttributes() {
        ServiceReference<MetaTypeService> reference = context.getServiceReference(MetaTypeService.class);
        MetaTypeService metatype = reference == null ? null : context.getService(reference);
        if (metatype == null) {
            return Stream.empty();
        }
        return Stream.of(context.getBundles())
                .filter(bundle -> "org.dimwire.core".equals(bundle.getSymbolicName()))
                .flatMap(core -> Stream.ofNullable(metatype.getMetaTypeInformation(core)))
                .map(information -> information.getObjectClassDefinition(DEVICE_PID, null))
                .flatMap(device -> Stream.of(device.getAttributeDefinitions(ObjectClassDefinition.ALL)));
    }
}
