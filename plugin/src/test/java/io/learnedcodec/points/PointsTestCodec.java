// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.profile.QueryProfile;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.tests.util.TestUtil;

/** The stock codec with learned points, so that this package is tested without those below it. */
public final class PointsTestCodec extends FilterCodec {
  private final PointsFormat points;

  /** For the service loader, which reads segments with it. */
  public PointsTestCodec() {
    this(QueryProfile.empty());
  }

  PointsTestCodec(QueryProfile profile) {
    this(new LearnedPointsFormat(segment -> profile));
  }

  PointsTestCodec(PointsFormat points) {
    super("LearnedPointsTest", TestUtil.getDefaultCodec());
    this.points = points;
  }

  @Override
  public PointsFormat pointsFormat() {
    return points;
  }
}
