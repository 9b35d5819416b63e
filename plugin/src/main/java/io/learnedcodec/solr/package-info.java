/**
 * The Solr plugin: the classes that solrconfig.xml and a schema name, and all that runs behind
 * them. Start at {@link io.learnedcodec.solr.LearnedCodecFactory} and {@link
 * io.learnedcodec.solr.LearnedHandler}.
 *
 * <p>The public classes are public so that Solr can load them. Their names, settings and requests
 * are the interface, and their Java methods are not.
 *
 * <p>This is the only package that imports Solr.
 */
package io.learnedcodec.solr;
