package org.mcxloc.restcomm.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import org.junit.jupiter.api.Test;

class BudgetTest {
    @Test
    void anAddressThatOverdrawsLeavesTheOthersAQuarter() throws UnknownHostException {
        InetAddress stranger = InetAddress.getByAddress(new byte[] {127, 0, 0, 2});
        InetAddress core = InetAddress.getLoopbackAddress();
        Budget budget = new Budget(100);

        assertThat(budget.take(stranger, 75)).isTrue();
        assertThat(budget.take(stranger, 1)).isFalse();
        budget.add(stranger, 500);
        assertThat(budget.take(core, 25)).isTrue();
        assertThat(budget.take(core, 1)).isFalse();

        budget.add(stranger, -575);
        assertThat(budget.take(core, 50)).isTrue();
    }
}
