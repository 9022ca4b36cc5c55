/** The web server behind {@code --web}. The page itself is a bundle, which runs on any host's server. */
@NullMarked
package org.dimwire.app.web;

import org.jspecify.annotations.NullMarked;
