package org.mcxloc.restcomm;

import javax.sip.Dialog;
import javax.sip.ServerTransaction;
import javax.sip.Transaction;
import javax.sip.message.Request;
import org.jspecify.annotations.Nullable;
import org.mobicents.servlet.sip.core.RoutingState;
import org.mobicents.servlet.sip.core.message.MobicentsSipServletRequest;
import org.mobicents.servlet.sip.core.session.MobicentsSipSession;
import org.mobicents.servlet.sip.message.Servlet3SipServletMessageFactory;
import org.mobicents.servlet.sip.message.SipServletRequestImpl;

/** Lets BYE, INFO, UPDATE and PRACK outside a dialog reach the application, which says what methods it allows. */
public final class EveryMethodMessageFactory extends Servlet3SipServletMessageFactory {
    @Override
    public MobicentsSipServletRequest createSipServletRequest(
            Request request,
            @Nullable MobicentsSipSession session,
            @Nullable Transaction transaction,
            @Nullable Dialog dialog,
            boolean createDialog) {
        MobicentsSipServletRequest created =
                super.createSipServletRequest(request, session, transaction, dialog, createDialog);
        if (transaction instanceof ServerTransaction
                && dialog == null
                && !request.getMethod().equals(Request.CANCEL)
                && !request.getMethod().equals(Request.ACK)) {
            ((SipServletRequestImpl) created).setRoutingState(RoutingState.INITIAL);
        }
        return created;
    }
}
