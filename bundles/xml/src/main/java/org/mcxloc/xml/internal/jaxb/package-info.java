/**
 * The JAXB model: one set of classes for the three services.
 *
 * <p>The classes are in no namespace and use the MCPTT names; the codec translates on the way in and out. Every element
 * is a list and every value is text, so that a repeated or unreadable one reaches the mapping as it was sent. An
 * {@code anyExt} is another instance of the class that holds it.
 */
@XmlAccessorType(XmlAccessType.FIELD)
@NullMarked
package org.mcxloc.xml.internal.jaxb;

import jakarta.xml.bind.annotation.XmlAccessType;
import jakarta.xml.bind.annotation.XmlAccessorType;
import org.jspecify.annotations.NullMarked;
