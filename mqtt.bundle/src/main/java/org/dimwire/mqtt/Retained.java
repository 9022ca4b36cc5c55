package org.dimwire.mqtt;

/**
 * A message for the broker to keep.
 *
 * @param topic where
 * @param payload empty to delete what it keeps there
 */
record Retained(String topic, String payload) {}
