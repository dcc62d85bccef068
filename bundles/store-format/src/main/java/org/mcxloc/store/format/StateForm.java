package org.mcxloc.store.format;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.Impu;
import org.mcxloc.store.Binding;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.Configured;
import org.mcxloc.store.Presence;

/** A client's state. Maps and sets are written in order, so that equal states have equal bytes. */
final class StateForm {
    private StateForm() {}

    static void write(Output out, ClientState state) {
        List<Map.Entry<Impu, String>> routes = state.routes().entrySet().stream()
                .sorted(Map.Entry.comparingByKey(Comparator.comparing(Impu::uri)))
                .toList();
        out.list(state.bindings(), StateForm::writeBinding)
                .list(routes, (to, route) -> to.text(route.getKey().uri()).text(route.getValue()))
                .optional(state.configured(), StateForm::writeConfigured)
                .list(state.presences(), StateForm::writePresence);
    }

    static ClientState read(Input in) {
        List<Binding> bindings = in.list(StateForm::readBinding);
        Map<Impu, String> routes = new HashMap<>();
        in.list(from -> Map.entry(new Impu(from.text()), from.text()))
                .forEach(route -> routes.put(route.getKey(), route.getValue()));
        return new ClientState(
                bindings, routes, in.optional(StateForm::readConfigured), in.list(StateForm::readPresence));
    }

    static void writeGroup(Output out, Optional<GroupId> group) {
        out.optional(group.map(GroupId::uri), Output::text);
    }

    static Optional<GroupId> readGroup(Input in) {
        return in.optional(Input::text).map(GroupId::new);
    }

    private static void writeBinding(Output out, Binding binding) {
        out.text(binding.impu().uri())
                .text(binding.clientId())
                .time(binding.expires())
                .time(binding.tokenExpires())
                .optional(binding.entityTag(), Output::text);
    }

    private static Binding readBinding(Input in) {
        return new Binding(new Impu(in.text()), in.text(), in.time(), in.time(), in.optional(Input::text));
    }

    private static void writeConfigured(Output out, Configured configured) {
        ConfigurationForm.write(out, configured.inForce());
        out.optional(configured.byUsers(), ConfigurationForm::write).optional(configured.resendAt(), Output::time);
    }

    private static Configured readConfigured(Input in) {
        return new Configured(
                ConfigurationForm.read(in), in.optional(ConfigurationForm::read), in.optional(Input::time));
    }

    private static void writePresence(Output out, Presence presence) {
        writeGroup(out, presence.group());
        out.list(presence.areaIds().stream().sorted().toList(), Output::text)
                .optional(presence.resendAt(), Output::time);
    }

    private static Presence readPresence(Input in) {
        return new Presence(readGroup(in), Set.copyOf(in.list(Input::text)), in.optional(Input::time));
    }
}
