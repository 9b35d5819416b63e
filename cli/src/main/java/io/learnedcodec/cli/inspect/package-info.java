/** Shows how an index's segments are laid out, and the path that one lookup takes through them. */
package io.learnedcodec.cli.inspect;
