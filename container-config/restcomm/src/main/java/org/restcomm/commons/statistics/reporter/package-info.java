/** Takes the place of the library with which Restcomm reports to its vendor. */
@NullMarked
package org.restcomm.commons.statistics.reporter;

import org.jspecify.annotations.NullMarked;
