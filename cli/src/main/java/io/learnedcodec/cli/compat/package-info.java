// SPDX-License-Identifier: Apache-2.0
/** What the commands do differently on Solr 9 and 10. Each has its classes in a source folder. */
package io.learnedcodec.cli.compat;
