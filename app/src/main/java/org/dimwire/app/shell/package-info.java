/** Gogo sessions: for scripts, at a terminal, and over the socket. */
@NullMarked
package org.dimwire.app.shell;

import org.jspecify.annotations.NullMarked;
