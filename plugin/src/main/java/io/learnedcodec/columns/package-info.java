// SPDX-License-Identifier: Apache-2.0
/**
 * Keeps data that is derived from a segment, so that it survives the commits that the segment
 * survives. All of it is a cache: a caller that gets nothing reads the segment instead.
 *
 * <p>Data for each document lives in mapped files, called columns. Start at {@link
 * io.learnedcodec.columns.ColumnStore}. Smaller data lives on the heap, in a {@link
 * io.learnedcodec.columns.SegmentCache}. Both keep what saves the most time for each byte.
 *
 * @lucene.internal
 */
package io.learnedcodec.columns;
