/** Solr's configuration files: the configset that ships, and the plugin's lines in any other. */
package io.learnedcodec.config;
