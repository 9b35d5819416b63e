/** The commands that talk to a running Solr: {@code train}, {@code status} and {@code refresh}. */
package io.learnedcodec.cli.remote;
