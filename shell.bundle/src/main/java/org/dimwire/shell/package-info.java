/**
 * The {@code led:} commands. Each takes its words as text and parses them itself, and returns an object that is
 * also the text to print. The launcher's Tab reads the usage in each descriptor.
 */
@NullMarked
package org.dimwire.shell;

import org.jspecify.annotations.NullMarked;
