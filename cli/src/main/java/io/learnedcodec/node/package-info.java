/**
 * A real Solr node in a child process on loopback, and a client for it. Start at {@link
 * io.learnedcodec.node.SolrProcess}. The command line, the integration tests and the benchmarks
 * share this package, which uses none of them.
 */
package io.learnedcodec.node;
