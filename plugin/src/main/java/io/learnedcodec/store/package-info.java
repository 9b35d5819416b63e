/**
 * File access that the other packages share: concurrent random reads, temporary files, atomic
 * replacement, and the framing of small files.
 */
package io.learnedcodec.store;
