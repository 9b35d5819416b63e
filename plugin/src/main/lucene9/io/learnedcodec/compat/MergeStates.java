// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import org.apache.lucene.codecs.PointsReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.MergeState;

/**
 * Copies a merge's state, as Lucene 9 has it.
 *
 * @lucene.internal
 */
public final class MergeStates {
  private MergeStates() {}

  /** Returns a copy with different merged field infos and points readers. */
  public static MergeState copy(MergeState all, FieldInfos fields, PointsReader[] readers) {
    return new MergeState(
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
        all.needsIndexSort);
  }
}
