package org.mcxloc.xml.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.mcxloc.model.McId;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.MediaTypes;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.Targets;
import org.mcxloc.xml.internal.jaxb.ResourceListXml;
import org.mcxloc.xml.protection.XmlStreams;

/** Maps a resource list (RFC 4826) to MC IDs and back. */
public final class TargetsMapping {
    private final Set<McId> ids = new LinkedHashSet<>();
    private int unreadable;
    private boolean encrypted;

    private TargetsMapping() {}

    /** Reads the entries of every list, however nested. */
    public static Targets read(Part part) throws BadBodyException {
        TargetsMapping found = new TargetsMapping();
        Binding.unmarshal(Cursor.lists(part), ResourceListXml.class).list.forEach(found::add);
        return new Targets(List.copyOf(found.ids), found.unreadable, found.encrypted);
    }

    /** Writes one flat list. */
    public static Part write(List<McId> ids) {
        ResourceListXml.Members list = new ResourceListXml.Members();
        for (McId id : ids) {
            ResourceListXml.Entry entry = new ResourceListXml.Entry();
            entry.uri = id.uri();
            list.members.add(entry);
        }
        ResourceListXml root = new ResourceListXml();
        root.list.add(list);
        return new Part(MediaTypes.RESOURCE_LISTS, Binding.marshal(root, XmlStreams.RESOURCE_LISTS, name -> name));
    }

    private void add(ResourceListXml.Members list) {
        for (Object member : list.members) {
            if (member instanceof ResourceListXml.Entry entry) {
                add(Objects.requireNonNullElse(entry.uri, ""));
            } else {
                add((ResourceListXml.Members) member);
            }
        }
    }

    private void add(String uri) {
        if (XmlStreams.isEncryptedUri(uri)) {
            encrypted = true;
            return;
        }
        try {
            ids.add(new McId(uri));
        } catch (IllegalArgumentException e) {
            unreadable++;
        }
    }
}
