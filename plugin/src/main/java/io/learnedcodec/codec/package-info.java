/**
 * The Lucene codec: the learned skip list over Lucene's postings, the learned KD tree, and stock
 * formats for all else. Start at {@link io.learnedcodec.codec.LearnedCodec}.
 *
 * <p>It speeds up finding terms and points. Its hot lists speed up long postings too, but only for
 * {@link io.learnedcodec.search}. Under a plain {@code IndexSearcher}, queries that spend their
 * time in postings, scoring, facets or stored fields gain nothing over the stock codec.
 *
 * <p>The two classes that Lucene finds by name are shells that load beside any Lucene. Only {@code
 * StockFormats} names a class of one Lucene generation.
 */
package io.learnedcodec.codec;
