package org.mcxloc.xml.internal;

import java.util.Optional;
import org.apache.james.mime4j.stream.NameValuePair;
import org.apache.james.mime4j.stream.RawField;
import org.apache.james.mime4j.stream.RawFieldParser;
import org.mcxloc.xml.Part;

/** Reads the parameters of a Content-Type. */
public final class Parameters {
    private Parameters() {}

    /** The value of a parameter, unless it is absent or empty. */
    public static Optional<String> value(Part part, String name) {
        if (part.contentType().indexOf(';') < 0) {
            return Optional.empty();
        }
        return LentBuffers.MIME4J
                .during(() -> RawFieldParser.DEFAULT.parseRawBody(new RawField("Content-Type", part.contentType())))
                .getParams()
                .stream()
                .filter(parameter -> parameter.getName().equalsIgnoreCase(name))
                .findFirst()
                .map(NameValuePair::getValue)
                .filter(value -> !value.isEmpty());
    }
}
