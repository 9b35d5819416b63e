/**
 * A term dictionary that is a learned skip list, packed and read in place.
 *
 * <p>{@link io.learnedcodec.terms.SkipHeights} gives each term a height from how often it is asked
 * for. Four levels of the list make a <em>lane</em>, stored as nodes of fixed-width key heads.
 * Below the lanes, front-coded <em>blocks</em> hold every term once, with its statistics and the
 * address of its postings. A term that reaches a lane starts a block, and a search stops in the
 * first lane that holds its key. An often-asked absent term may be promoted too, as a
 * <em>marker</em>; other absent terms are mostly turned away by a <em>miss filter</em>. An exact
 * lookup of a promoted term skips the lanes, through a hash table of <em>shortcuts</em>.
 *
 * <p>The dictionary is about as large as BlockTree's, but more of it is index. It is built for
 * files that are memory-mapped and cached: a field whose lanes and filter do not fit in memory is
 * better left to the stock format.
 */
package io.learnedcodec.terms;
