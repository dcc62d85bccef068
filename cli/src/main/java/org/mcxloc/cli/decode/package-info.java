/** {@code mcxloc decode}: explains a document or a SIP message. */
@NullMarked
package org.mcxloc.cli.decode;

import org.jspecify.annotations.NullMarked;
