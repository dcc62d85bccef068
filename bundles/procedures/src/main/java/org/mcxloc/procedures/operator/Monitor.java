package org.mcxloc.procedures.operator;

import java.time.Duration;
import java.util.Optional;
import org.mcxloc.model.McService;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Is told what the server does, for metrics. Register it as a service. It is called on the server's own threads, so it
 * neither blocks nor throws. No argument names a user, and each text comes from a small fixed set.
 */
@ConsumerType
public interface Monitor {
    /** A request was answered. {@code kind} is such as {@code report}, {@code request} or {@code register}. */
    default void received(Optional<McService> service, String kind, int status) {}

    /** A request that the server sent came to its end; the status is 0 if it could not be sent. */
    default void sent(McService service, String kind, int status) {}

    /** A response carried that warning code. */
    default void warned(McService service, int code) {}

    /** An unreadable element was dropped from a document. */
    default void droppedField(McService service, String element) {}

    /** A request's wait for a client ended with {@code report}, {@code timeout} or {@code unreachable}. */
    default void refreshWaited(String outcome, Duration time) {}

    /** A store operation ended. */
    default void storeCalled(String operation, long nanos, boolean failed) {}

    /** A policy call ended. */
    default void policyCalled(long nanos, boolean failed) {}

    /** Work was refused or dropped because of load. */
    default void shed(String what) {}
}
