package org.dimwire.mqtt;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.AttributeType;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/** Describes the keys to Metatype. {@link MqttSettings} reads them, as it can name a key that is wrong. */
@ObjectClassDefinition(
        pid = MqttSettings.PID,
        name = "Dimwire MQTT",
        description = "Offers every light through an MQTT broker, and announces it to Home Assistant.")
@interface MqttKeys {
    @AttributeDefinition(
            name = "Broker URL",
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
            name = "Gateway name",
            description = "This gateway's name on the broker, which no other may share: up to 64 letters, digits,"
                    + " hyphens and underscores. Default: the host name.",
            required = false)
    String node();

    @AttributeDefinition(name = "Topic prefix", description = "What topics start with.", required = false)
    String topic_prefix() default MqttSettings.TOPIC_PREFIX;

    @AttributeDefinition(
            name = "Home Assistant discovery",
            description = "Whether to announce lights to Home Assistant and openHAB.",
            options = {@Option(label = "Announce lights", value = "true"), @Option(label = "Off", value = "false")},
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

    @AttributeDefinition(
            name = "Client certificate",
            description = "A PEM or DER file with this gateway's certificate, and any intermediate ones.",
            required = false)
    String tls_cert();

    @AttributeDefinition(
            name = "Client key",
            description =
                    "A PEM or DER file with its private key, without a passphrase. Default: the certificate's file.",
            required = false)
    String tls_key();

    @AttributeDefinition(
            name = "Client id",
            description = "For a broker that prescribes one. Default: dimwire- and the gateway name.",
            required = false)
    String client_id();

    @AttributeDefinition(
            name = "Keep-alive (seconds)",
            description = "A dead connection is noticed within twice this time.",
            min = "1",
            max = "" + MqttSettings.MOST_KEEP_ALIVE_SECONDS,
            required = false)
    int keepalive() default MqttSettings.KEEP_ALIVE_SECONDS;

    @AttributeDefinition(
            name = "Retained messages",
            description = "Whether the broker keeps the last state for clients that come later.",
            options = {
                @Option(label = "Retain", value = "true"),
                @Option(label = "The broker allows none", value = "false")
            },
            required = false)
    boolean retain() default true;
}
