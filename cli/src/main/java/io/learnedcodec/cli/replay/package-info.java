/**
 * Sends the same requests to several copies of an index, compares their answers and times them. The
 * demo, {@code advise} and the Solr benchmark all measure through this package.
 */
package io.learnedcodec.cli.replay;
