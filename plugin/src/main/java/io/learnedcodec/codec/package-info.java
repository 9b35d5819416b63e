/**
 * The Lucene codec: the learned skip list over Lucene's postings, the learned KD tree, and stock
 * formats for all else. Start at {@link io.learnedcodec.codec.LearnedCodec}.
 *
 * <p>It speeds up finding terms and points. Queries that spend their time in long postings lists,
 * scoring, facets or stored fields gain nothing, and the stock codec serves them as well without a
 * plugin.
 *
 * <p>The two classes that Lucene finds by name are shells that load beside any Lucene. Only {@code
 * StockFormats} names a class of one Lucene generation.
 */
package io.learnedcodec.codec;
