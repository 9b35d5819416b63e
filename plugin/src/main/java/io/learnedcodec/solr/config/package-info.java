// SPDX-License-Identifier: Apache-2.0
/**
 * Reads settings and parameters, and knows the lines that install the plugin.
 *
 * @lucene.internal
 */
package io.learnedcodec.solr.config;
