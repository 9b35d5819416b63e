// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;

/** A column's file as it was when it was verified. */
record MappedFile(Path path, long bytes, FileTime modified) {
  static MappedFile of(Path path) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    return new MappedFile(path, attributes.size(), attributes.lastModifiedTime());
  }

  /** Returns false if another program has written to the file or removed it. */
  boolean isUnchanged() {
    try {
      return equals(of(path));
    } catch (IOException missing) {
      return false;
    }
  }
}
