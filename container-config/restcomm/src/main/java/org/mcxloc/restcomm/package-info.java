/** Restcomm SIP Servlets on Tomcat: the classes that configure it, and a launcher for one process. */
@NullMarked
package org.mcxloc.restcomm;

import org.jspecify.annotations.NullMarked;
