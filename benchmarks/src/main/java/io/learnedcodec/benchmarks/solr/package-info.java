/** Whole requests through a real Solr node over HTTP: a stock core beside learned ones. */
package io.learnedcodec.benchmarks.solr;
