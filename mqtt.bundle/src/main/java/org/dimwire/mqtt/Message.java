package org.dimwire.mqtt;

/**
 * Something to publish.
 *
 * @param topic where
 * @param payload empty to delete what the broker keeps there
 */
record Message(String topic, String payload) {}
