/**
 * Sockets for the JAIN SIP stack, plugged in through its {@code MESSAGE_PROCESSOR_FACTORY} setting. Parsing,
 * transactions and the servlet API stay the stack's.
 *
 * <p>The stack's own sockets do not suit a server that trusts by source address. They queue without bound, answer to
 * any address that a Via header names, and keep a datagram's source in an object that the next datagram overwrites.
 *
 * <p>A message goes from a {@code Port} as a {@code Frame} through the {@code Backlog} to {@code Intake}, which hands
 * it to the stack with an {@code Inbound} channel of its own. These sockets serve a user agent, not a proxy.
 */
@NullMarked
package org.mcxloc.restcomm.transport;

import org.jspecify.annotations.NullMarked;
