/** File access that the other packages share: concurrent random reads, and atomic replacement. */
package io.learnedcodec.store;
