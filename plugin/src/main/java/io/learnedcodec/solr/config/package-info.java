// SPDX-License-Identifier: Apache-2.0
/**
 * Reads settings and parameters, knows the lines that install the plugin, and finds what a node's
 * cores share.
 *
 * @lucene.internal
 */
package io.learnedcodec.solr.config;
