/** Lights over MQTT, in Home Assistant's JSON schema and with its discovery. */
@NullMarked
package org.dimwire.mqtt;

import org.jspecify.annotations.NullMarked;
