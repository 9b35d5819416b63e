// SPDX-License-Identifier: Apache-2.0
/**
 * The {@code demo} command. It starts a Solr node, indexes and searches a corpus, trains from the
 * node's log, rewrites the segments, and compares the result with stock Solr. The benchmarks reuse
 * its corpus and its generated searches.
 */
package io.learnedcodec.cli.demo;
