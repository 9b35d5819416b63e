// SPDX-License-Identifier: Apache-2.0
/**
 * The evaluator, which finds all matches of a query and its top hits without scoring every match.
 * It knows Lucene but not Solr. {@link io.learnedcodec.search.Evaluator} explains the algorithm.
 *
 * <ul>
 *   <li>{@code Planner} turns a query into a tree of {@code Clause}s, and {@code KnownClasses}
 *       lists the queries and functions that it accepts. {@code CostModel} declines those that
 *       would not gain.
 *   <li>The clauses match one window at a time. A window's documents are a {@code WindowBits}, and
 *       a term's come from a {@code TermCursor}. That reads postings, or a {@link
 *       io.learnedcodec.postings.HotList} if the codec has written one.
 *   <li>{@code Ranking} scores a window's competitive matches, which {@code EssentialClauses} and
 *       upper bounds pick out. {@code ScoreBatch} and {@code ScoreSums} hold the scores meanwhile.
 * </ul>
 *
 * <p>It gains least where few documents match, and nothing where the work is in phrases, joins or
 * functions. A query that has nothing else is left to Lucene.
 */
package io.learnedcodec.search;
