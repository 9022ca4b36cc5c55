/** The {@code gpio} transport: Linux GPIO lines through Pi4J, and a PWM pin through sysfs. */
@NullMarked
package org.dimwire.gpio;

import org.jspecify.annotations.NullMarked;
