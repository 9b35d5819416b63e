/** The {@code logs} command, and what it shares with {@code train}: files, options and reports. */
package io.learnedcodec.cli.logs;
