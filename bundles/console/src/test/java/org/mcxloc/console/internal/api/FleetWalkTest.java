package org.mcxloc.console.internal.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.store.Page;
import org.mcxloc.store.Snapshot;

class FleetWalkTest {
    private static final List<McService> SERVICES = List.of(McService.MCPTT, McService.MCDATA);

    /** Any number of hidden users may stand before each visible one, and after the last. */
    @Property(tries = 100, seed = "6")
    void pagesAreAsIfHiddenUsersDidNotExist(
            @ForAll @Size(min = 1, max = 12) List<@IntRange(max = 700) Integer> gaps,
            @ForAll @IntRange(min = 1, max = 7) int limit) {
        List<McId> ids = new ArrayList<>();
        for (int gap : gaps) {
            ids.add(new McId("sip:visible-" + ids.size() + "@a.test"));
            IntStream.range(0, gap).forEach(i -> ids.add(new McId("sip:hidden-" + ids.size() + "@a.test")));
        }
        ids.remove(0);
        List<User> visible = SERVICES.stream()
                .flatMap(service -> ids.stream().map(id -> new User(service, id)))
                .filter(FleetWalkTest::isVisible)
                .toList();

        Optional<Place> place = Optional.of(new Place(McService.MCPTT, Optional.empty()));
        for (int from = 0; place.isPresent(); from += limit) {
            FleetWalk.Result page = FleetWalk.walk(
                    store(ids),
                    SERVICES,
                    place.get(),
                    limit,
                    stored -> stored.stream()
                            .filter(snapshot -> isVisible(snapshot.user()))
                            .toList());
            assertThat(page.users())
                    .map(Snapshot::user)
                    .isEqualTo(visible.subList(from, Math.min(visible.size(), from + limit)));
            assertThat(page.next().isPresent()).isEqualTo(from + limit < visible.size());
            place = page.next();
        }
    }

    private static boolean isVisible(User user) {
        return user.id().uri().startsWith("sip:visible");
    }

    private static FleetWalk.Source store(List<McId> ids) {
        return (place, limit) -> {
            int from = place.cursor().map(Integer::parseInt).orElse(0);
            int to = Math.min(ids.size(), from + limit);
            return new Page<>(
                    ids.subList(from, to).stream()
                            .map(id -> Snapshot.empty(new User(place.service(), id)))
                            .toList(),
                    to < ids.size() ? Optional.of(Integer.toString(to)) : Optional.empty());
        };
    }
}
