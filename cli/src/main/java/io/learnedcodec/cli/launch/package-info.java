// SPDX-License-Identifier: Apache-2.0
/**
 * Runs a command again in a JVM that has another Solr's jars. Every command starts on Solr 9, which
 * Java 17 can load.
 */
package io.learnedcodec.cli.launch;
