package org.mcxloc.xml;

import java.util.List;
import org.mcxloc.model.McService;

/**
 * What a document says.
 *
 * @param service the one whose namespace the document is in
 * @param encrypted whether EncryptedData stood where a value should be. That value is left out and nothing is refused
 *     for its lack, so the document must be decrypted and read again before it is acted on.
 */
public record Decoded<T>(McService service, T value, List<Dropped> dropped, boolean encrypted) {
    public Decoded {
        dropped = List.copyOf(dropped);
    }
}
