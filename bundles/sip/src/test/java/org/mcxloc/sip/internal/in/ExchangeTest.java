package org.mcxloc.sip.internal.in;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExchangeTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <Report ReportType="Emergency">                         | UTF-8    | true
            <Report ReportType = ' emergency '>                     | UTF-8    | true
            <Report ReportType="Emergency">                         | UTF-16   | true
            <Report ReportType="Emergency">                         | UTF-16LE | true
            <Report ReportID="Emergency" ReportType="NonEmergency"> | UTF-8    | false
            <Request RequestId="Emergency">                         | UTF-8    | false
            """)
    void onlyAnEmergencyReportIsRefusedLast(String xml, Charset charset, boolean last) {
        assertThat(Exchange.seemsEmergency(xml.getBytes(charset))).isEqualTo(last);
    }
}
