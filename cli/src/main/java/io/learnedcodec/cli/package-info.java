/** The {@code learned-codec} command: its entry point, and what its subcommands share. */
package io.learnedcodec.cli;
