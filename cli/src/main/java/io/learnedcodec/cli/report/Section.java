// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import io.learnedcodec.cli.Grid;
import java.util.List;

/**
 * A table of the report, in a form that both the text and the HTML page can print.
 *
 * @param hint how to read the table
 * @param findings the sentences that follow it
 */
record Section(String title, String hint, Grid grid, List<String> findings) {}
