package org.mcxloc.restcomm;

import gov.nist.core.ServerLogger;
import gov.nist.core.StackLogger;
import gov.nist.javax.sip.message.SIPMessage;
import java.util.Properties;
import javax.sip.SipStack;

/** Discards what JAIN SIP logs. At every level that includes whole messages, with their positions and tokens. */
public final class SilentLogger implements StackLogger, ServerLogger {
    @Override
    public boolean isLoggingEnabled() {
        return false;
    }

    @Override
    public boolean isLoggingEnabled(int level) {
        return false;
    }

    @Override
    public int getLineCount() {
        return 0;
    }

    @Override
    public String getLoggerName() {
        return "silent";
    }

    @Override
    public void logStackTrace() {}

    @Override
    public void logStackTrace(int level) {}

    @Override
    public void logException(Throwable problem) {}

    @Override
    public void logException(Exception problem) {}

    @Override
    public void logTrace(String text) {}

    @Override
    public void logDebug(String text) {}

    @Override
    public void logDebug(String text, Exception problem) {}

    @Override
    public void logInfo(String text) {}

    @Override
    public void logWarning(String text) {}

    @Override
    public void logError(String text) {}

    @Override
    public void logError(String text, Exception problem) {}

    @Override
    public void logFatalError(String text) {}

    @Override
    public void logMessage(SIPMessage message, String from, String to, boolean sent, long time) {}

    @Override
    public void logMessage(SIPMessage message, String from, String to, String status, boolean sent, long time) {}

    @Override
    public void logMessage(SIPMessage message, String from, String to, String status, boolean sent) {}

    @Override
    public void disableLogging() {}

    @Override
    public void enableLogging() {}

    @Override
    public void closeLogFile() {}

    @Override
    public void setBuildTimeStamp(String time) {}

    @Override
    public void setStackProperties(Properties properties) {}

    @Override
    public void setSipStack(SipStack stack) {}
}
