// SPDX-License-Identifier: Apache-2.0

/**
 * A term dictionary that is a learned skip list, packed and read in place. It implements the skip
 * list of Fu, Nguyen, Seo, Zesch and Zhou, <i>Learning-Augmented Search Data Structures</i>: the
 * more often a term is looked up, the higher its level, and a search stops at the first level that
 * holds its target. {@link io.learnedcodec.terms.SkipHeights} assigns the levels.
 *
 * <p>The package uses these terms:
 *
 * <ul>
 *   <li>A <em>key</em> is a term or a marker.
 *   <li>A <em>marker</em> is a frequently queried term that no document has. It is stored like a
 *       term, so that a search for it also stops early, but no {@code TermsEnum} returns it.
 *   <li>A <em>lane</em> is four levels of the skip list, stored as {@code Node}s that are searched
 *       like those of a B-tree. Lane 1 is the lowest. A key is stored only in its highest lane.
 *   <li>A {@code Block} holds up to 16 consecutive keys, prefix-compressed, with their statistics
 *       and postings metadata. Every key is in a block, and each key in a lane starts one.
 *   <li>The {@code MissFilter} is a Bloom filter that rejects most absent terms in one read.
 *   <li>The {@code Shortcuts} are a hash table from frequently queried terms to their blocks, with
 *       which {@code seekExact} skips the lanes.
 * </ul>
 *
 * <p>For writing, start at {@link io.learnedcodec.terms.LearnedTermsWriter}. For reading, start at
 * {@code SeekingTermsEnum} and {@code IntersectingTermsEnum}.
 *
 * <p>The dictionary is about as large as BlockTree's, but more of it is index. It is designed for
 * files that are memory-mapped and cached. A field whose lanes and filter do not fit in memory is
 * better left to the stock format.
 */
package io.learnedcodec.terms;
