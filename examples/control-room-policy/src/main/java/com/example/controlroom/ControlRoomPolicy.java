package com.example.controlroom;

import org.mcxloc.authorization.Decision;
import org.mcxloc.authorization.Directory;
import org.mcxloc.authorization.LocationPolicy;
import org.mcxloc.authorization.Right;
import org.mcxloc.authorization.Target;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.McId;
import org.mcxloc.model.User;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** As the default policy, but the control room also sees anyone who is in an emergency. */
@Component(
        property = LocationPolicy.NAME + "=control-room",
        configurationPid = "com.example.controlroom",
        configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class ControlRoomPolicy implements LocationPolicy {
    /** The keys of etc/com.example.controlroom.cfg. */
    public @interface Config {
        String group();
    }

    private final Directory directory;
    private final LocationPolicy usual;
    private final GroupId controlRoom;

    @Activate
    public ControlRoomPolicy(
            @Reference Directory directory,
            @Reference(target = "(" + LocationPolicy.NAME + "=directory)") LocationPolicy usual,
            Config config) {
        this.directory = directory;
        this.usual = usual;
        this.controlRoom = new GroupId(config.group());
    }

    @Override
    public Decision permits(User user, Right right) {
        return usual.permits(user, right);
    }

    @Override
    public Decision shares(Target target, McId requester) {
        boolean inControlRoom = directory
                .find(requester)
                .filter(entry -> entry.groups().contains(controlRoom))
                .isPresent();
        if (inControlRoom && target.inEmergency()) {
            return Decision.grant("the control room sees every emergency");
        }
        return usual.shares(target, requester);
    }

    @Override
    public Decision acceptsConfiguration(Target target, McId requester) {
        return usual.acceptsConfiguration(target, requester);
    }
}
