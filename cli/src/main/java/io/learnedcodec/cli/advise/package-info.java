/**
 * Measures what a user's own core would gain, in a Solr embedded in this process. The original is
 * only ever read. The copies get a configuration with nothing in it that writes outside them or
 * reaches another host.
 */
package io.learnedcodec.cli.advise;
