/** The launcher: its command line, and one running instance. */
@NullMarked
package org.dimwire.app;

import org.jspecify.annotations.NullMarked;
