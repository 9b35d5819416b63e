// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.codecs.PointsReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.MergeState;

/**
 * Copies a {@link MergeState}. Its only public constructor gains an argument in Lucene 10.5, and
 * one jar supports the versions before and after that, so it is called by reflection.
 *
 * @lucene.internal
 */
public final class MergeStates {
  private MergeStates() {}

  /** Returns a copy with different merged field infos and points readers. */
  public static MergeState copy(MergeState all, FieldInfos fields, PointsReader[] readers) {
    List<Object> arguments =
        new ArrayList<>(
            Arrays.asList(
                all.docMaps,
                all.segmentInfo,
                fields,
                all.storedFieldsReaders,
                all.termVectorsReaders,
                all.normsProducers,
                all.docValuesProducers,
                all.fieldInfos,
                all.liveDocs,
                all.fieldsProducers,
                readers,
                all.knnVectorsReaders,
                all.maxDocs,
                all.infoStream,
                all.intraMergeTaskExecutor,
                all.needsIndexSort));
    try {
      var constructor = MergeState.class.getConstructors()[0];
      if (constructor.getParameterCount() > arguments.size()) {
        arguments.add(MergeState.class.getField("oneMerge").get(all));
      }
      return (MergeState) constructor.newInstance(arguments.toArray());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot copy the state of a merge", e);
    }
  }
}
