// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.refresh;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.learnedcodec.codec.FieldFit;
import java.util.List;
import org.apache.solr.common.util.NamedList;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StatusReportTest {
  @ParameterizedTest
  @EnumSource
  void aFieldShowsThePostingsThatItsGainRestsOn(FieldFit.Kind kind) {
    List<FieldFit> fits = List.of(new FieldFit("price", kind, true, 1, 0, 9, 9, 4000, 500));
    SegmentState segment =
        new SegmentState(
            "_0", "Learned912", "none", 1, 1, true, false, true, FieldFit.gain(fits), fits);

    NamedList<Object> field = new StatusReport(List.of(segment), any -> true).fields().get(0);

    assertEquals(4000.0, field.get("postingsNow"));
    assertEquals(500.0, field.get("postingsAfter"));
  }
}
