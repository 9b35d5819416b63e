// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

/**
 * A subtree that is on disk but for the record of its root, which waits for its sibling.
 *
 * @param height the edges on its longest path
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Subtree(byte[] min, byte[] max, long link, long firstOrdinal, long size, int height) {}
