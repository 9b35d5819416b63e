// SPDX-License-Identifier: Apache-2.0

/**
 * Range sets. A <em>range set</em> is a stored bitset of the documents whose values lie in one
 * interval of a one-dimensional field. A wide range query normally spends its time decoding doc ids
 * and setting a bit for each. If it covers the interval, it can OR in the bitset 64 documents at a
 * time instead.
 *
 * <p>{@code WideRanges} measures the profile's ranges against the field's {@code Quantiles}. {@code
 * RangeSetPlanner} picks the intervals that queries most often cover, and the tree makes each
 * interval of that {@code RangeSetPlan} a node of its own. {@code RangeSetWriter} then writes a
 * {@code RangeSet} for as many of them as the size budget allows. This package does not depend on
 * the tree's own records.
 */
package io.learnedcodec.points.sets;
