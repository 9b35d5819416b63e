// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.codec.FieldFit.Kind;
import java.util.List;
import org.junit.jupiter.api.Test;

class FieldFitTest {
  private static final double DEFAULT_MIN_GAIN = 0.1;

  private static FieldFit terms(
      double weight, double stepsNow, double stepsAfter, double postingsNow, double postingsAfter) {
    return new FieldFit(
        "text", Kind.TERMS, true, weight, 0, stepsNow, stepsAfter, postingsNow, postingsAfter);
  }

  @Test
  void stepsCountEvenBesideMuchDecoding() {
    assertEquals(0.5, FieldFit.gain(List.of(terms(1, 16, 4, 1e6, 1e6))), 1e-9);
  }

  @Test
  void decodingCountsWhenNoStepIsSaved() {
    assertEquals(0.5, FieldFit.gain(List.of(terms(1, 4, 4, 80, 16))), 1e-9);
  }

  @Test
  void aListForARareLookupIsNoReasonToRewrite() {
    List<FieldFit> fits = List.of(terms(10_000, 4, 4, 1, 1), terms(1, 4, 4, 8000, 1000));
    assertTrue(FieldFit.gain(fits) < DEFAULT_MIN_GAIN);
  }

  @Test
  void oneStepOfATrainedLookupIsNoReasonToRewrite() {
    assertTrue(FieldFit.gain(List.of(terms(1, 5, 4, 800, 800))) < DEFAULT_MIN_GAIN);
  }

  @Test
  void noTrafficOrALossIsNoGain() {
    assertEquals(0, FieldFit.gain(List.of()));
    assertEquals(0, FieldFit.gain(List.of(terms(1, 4, 5, 10, 80))));
  }
}
