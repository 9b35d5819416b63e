/**
 * The whole path on a real node: index, search, train from the node's log, rewrite, compare. The
 * Solr benchmark is built from the same pieces.
 */
package io.learnedcodec.cli.demo;
