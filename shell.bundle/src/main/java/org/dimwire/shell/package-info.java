/**
 * The {@code led:} commands. Each takes its words as text and parses them itself, and returns the text to print.
 */
@NullMarked
package org.dimwire.shell;

import org.jspecify.annotations.NullMarked;
