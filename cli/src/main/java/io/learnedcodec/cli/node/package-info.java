/** A real Solr node in a child process on loopback, its configuration, and a client for it. */
package io.learnedcodec.cli.node;
