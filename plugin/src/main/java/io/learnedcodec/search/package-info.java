// SPDX-License-Identifier: Apache-2.0
/**
 * Finds a query's exact count, its matches and its top hits without scoring every match. Start at
 * {@link io.learnedcodec.search.Evaluator}.
 *
 * <ol>
 *   <li>{@code Planner} mirrors the query as a tree of {@code Node}s. A clause that it does not
 *       know stays a black box, asked through its own scorer.
 *   <li>The tree matches a {@code Window} of 4,096 documents at a time, as words of bits.
 *   <li>{@code Ranking} drops the matches whose score is bounded below what the collectors still
 *       want.
 *   <li>Lucene's own scorer scores the rest. A bound only ever discards, so scores and ties are
 *       Lucene's.
 * </ol>
 *
 * <p>It gains nothing where few documents match, where every match needs its score, or where the
 * work is in phrases, wildcards or joins.
 */
package io.learnedcodec.search;
