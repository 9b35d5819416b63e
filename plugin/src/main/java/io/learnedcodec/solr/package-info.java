/**
 * The Solr plugin: the classes that solrconfig.xml and a schema name, and nothing else. Each job
 * behind them has a subpackage. Start at {@link io.learnedcodec.solr.LearnedCodecFactory} and
 * {@link io.learnedcodec.solr.LearnedHandler}.
 *
 * <p>The public classes are public so that Solr can load them. Their names, settings and requests
 * are the interface, and their Java methods are not.
 *
 * <p>Only this package and its subpackages import Solr.
 */
package io.learnedcodec.solr;
