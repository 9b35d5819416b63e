// SPDX-License-Identifier: Apache-2.0

/**
 * A points format whose KD tree is shaped by the queries that it is expected to get. It implements
 * the KD tree of Fu, Nguyen, Seo, Zesch and Zhou, <i>Learning-Augmented Search Data Structures</i>:
 * where Lucene's BKD tree splits a cell so that each side has half of the points, this tree splits
 * it so that each side has half of the predicted lookups.
 *
 * <p>The package uses these terms:
 *
 * <ul>
 *   <li>A <em>box</em> is a query's range in one or more dimensions, and a <em>cell</em> is the
 *       bounding box of the points below a node.
 *   <li><em>Mass</em> is the probability that a lookup goes to a box or a point. See {@code
 *       QueryMass}.
 *   <li>A <em>run</em> is a group of points with the same value.
 *   <li>A <em>word</em> is up to eight bytes of one dimension, held in a long. See {@code
 *       PointShape}.
 *   <li>A point's <em>ordinal</em> is its position in a left-to-right traversal of the tree.
 * </ul>
 *
 * <p>{@link io.learnedcodec.points.MassSplit} picks each split. {@code TreePlanner} applies it
 * within a {@code SizeBudget}, {@code TreeBuilder} keeps the work within a fixed amount of heap,
 * and {@code TreeWriter} writes the result. {@code TreeCursor} reads it in place. The range sets
 * that speed up wide ranges are in {@link io.learnedcodec.points.sets}.
 *
 * <p>The format is faster where a query spends its time finding points: in exact lookups, small
 * boxes and narrow ranges. A query that matches thousands of documents spends its time on their
 * ids, and runs at about the speed of Lucene's own format unless it can use a range set. Nodes are
 * read at random, which is cheap only from a memory-mapped file. With {@code NIOFSDirectory}, keep
 * Lucene's format.
 */
package io.learnedcodec.points;
