/**
 * A points format whose KD tree is shaped by the queries that it is expected to get.
 *
 * <p>{@link io.learnedcodec.points.MassSplit} is the rule that picks each cut. {@code TreePlanner}
 * applies it within a {@code SizeBudget}, {@code TreeBuilder} keeps the work inside a fixed amount
 * of heap, and {@code TreeWriter} packs the result. {@code TreeCursor} reads it in place.
 *
 * <p>Planning, writing and reading share the records of nodes, leaves and doc ids, which are
 * private to this package. Only the bit sets of wide ranges need none of them, and are in {@link
 * io.learnedcodec.points.sets}.
 *
 * <p>The format gains where a query spends its time finding points: exact lookups, small boxes and
 * narrow ranges. A query that matches thousands of documents spends it on their ids, and unless it
 * takes a bit set runs at about the speed of Lucene's own format. Nodes are read at random, which
 * is cheap only from a memory-mapped file: with {@code NIOFSDirectory}, keep Lucene's format.
 */
package io.learnedcodec.points;
