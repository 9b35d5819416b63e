// SPDX-License-Identifier: Apache-2.0
/**
 * The commands that talk to a running Solr. {@code install} and {@code uninstall} use its Config
 * API, and {@code train}, {@code status} and {@code refresh} use the plugin's handler.
 */
package io.learnedcodec.cli.remote;
