package org.dimwire.mqtt;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.AttributeType;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Describes the keys to Metatype. {@link MqttSettings} reads them, as it can name a key that is wrong. */
@ObjectClassDefinition(
        pid = MqttSettings.PID,
        name = "Dimwire MQTT",
        description = "Offers every light through an MQTT broker, and announces it to Home Assistant.")
@interface MqttKeys {
    @AttributeDefinition(
            name = "Broker",
            description = "mqtt://HOST[:1883], or mqtts://HOST[:8883] for TLS. Without it MQTT stays idle.")
    String url();

    @AttributeDefinition(name = "User name", description = "To log in to the broker with.", required = false)
    String username();

    @AttributeDefinition(
            name = "Password",
            description = "Taken exactly as given, with any quotes and spaces.",
            type = AttributeType.PASSWORD,
            required = false)
    String password();

    @AttributeDefinition(
            name = "Node",
            description = "This gateway's name on the broker, which no other may share: up to 64 letters, digits,"
                    + " hyphens and underscores. Default: the host name.",
            required = false)
    String node();

    @AttributeDefinition(name = "Topic prefix", description = "What topics start with.", required = false)
    String topic_prefix() default MqttSettings.TOPIC_PREFIX;

    @AttributeDefinition(
            name = "Discovery",
            description = "Whether to announce lights to Home Assistant.",
            required = false)
    boolean discovery() default true;

    @AttributeDefinition(
            name = "Discovery prefix",
            description = "As set in Home Assistant's MQTT integration.",
            required = false)
    String discovery_prefix() default MqttSettings.DISCOVERY_PREFIX;

    @AttributeDefinition(
            name = "Trusted certificates",
            description = "A PEM or DER file with the certificate of the broker or of its authority."
                    + " Default: those that Java trusts.",
            required = false)
    String tls_ca();
}
