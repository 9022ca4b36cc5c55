/**
 * A light's commands and states in JSON, in the terms of Home Assistant's JSON light, for whatever carries them. A
 * bundle takes a private copy with {@code -conditionalpackage.json: org.dimwire.json, com.grack.nanojson}.
 */
@NullMarked
package org.dimwire.json;

import org.jspecify.annotations.NullMarked;
