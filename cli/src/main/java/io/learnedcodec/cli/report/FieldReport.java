// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lookups in one field, and what they cost before and after training.
 *
 * @param kind {@code terms} or {@code points}
 * @param share this field's part of all later lookups
 * @param keys the distinct terms or boxes of the earlier traffic
 * @param skew the share of earlier lookups that went to the most asked 1% of those keys
 * @param entropy of the earlier traffic, in bits
 * @param predicted the share of later lookups whose key the earlier traffic had asked for
 * @param stepsNoProfile steps for a later lookup in one segment laid out without a profile
 * @param stepsLearned the same in a learned segment
 */
public record FieldReport(
    String field,
    String kind,
    double share,
    int keys,
    double skew,
    double entropy,
    double predicted,
    double stepsNoProfile,
    double stepsLearned,
    @JsonIgnore Pictures pictures) {

  /** What only the HTML page shows. A field that the earlier traffic never asked has no charts. */
  record Pictures(List<String> hottest, List<LineChart> charts, @Nullable CellMap map) {}
}
