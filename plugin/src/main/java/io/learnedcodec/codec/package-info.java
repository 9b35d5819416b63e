// SPDX-License-Identifier: Apache-2.0

/**
 * The Lucene codec. It combines the learned term dictionary and hot lists on top of Lucene's
 * postings, the learned KD tree with its range sets, and stock formats for everything else. Start
 * at {@link io.learnedcodec.codec.LearnedCodec}.
 *
 * <p>It speeds up finding terms and points. Hot lists also speed up long postings, but only for
 * {@link io.learnedcodec.search}. Under a plain {@code IndexSearcher}, queries that spend their
 * time in postings, scoring, facets or stored fields are no faster than with the stock codec.
 *
 * <p>The two SPI providers are proxies that load under any Lucene version; {@code LazyDelegate}
 * explains why. Only {@code StockFormats} names classes of a particular version.
 */
package io.learnedcodec.codec;
