/** A live page and a JSON API under {@code /dimwire/}, on whichever HTTP Whiteboard the host has. */
@NullMarked
package org.dimwire.web;

import org.jspecify.annotations.NullMarked;
