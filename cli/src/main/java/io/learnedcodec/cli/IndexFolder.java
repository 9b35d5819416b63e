// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.Version;

/** Finds and reads a user's index. It takes no lock and writes nothing, so Solr may be running. */
public final class IndexFolder {
  private IndexFolder() {}

  public static boolean isIndex(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return false;
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.anyMatch(file -> file.getFileName().toString().startsWith("segments_"));
    }
  }

  /** The index in a core's data folder. Replication leaves it under another name than "index". */
  public static Path inDataFolder(Path data) throws IOException {
    return data.resolve(properties(data.resolve("index.properties")).getProperty("index", "index"));
  }

  /** One of a core's properties files, or nothing if it does not exist. */
  public static Properties properties(Path file) throws IOException {
    Properties properties = new Properties();
    if (Files.isRegularFile(file)) {
      try (Reader in = Files.newBufferedReader(file)) {
        properties.load(in);
      } catch (IOException | IllegalArgumentException e) {
        throw new CliException("cannot read " + file + " as properties in UTF-8: " + e, e);
      }
    }
    return properties;
  }

  /** Hands the last commit to {@code action}. Its files stay readable even if Solr deletes them. */
  public static void read(Path index, IOConsumer<DirectoryReader> action) throws IOException {
    try (Directory directory = FSDirectory.open(index, NoLockFactory.INSTANCE);
        DirectoryReader reader = open(index, directory)) {
      action.accept(reader);
    }
  }

  private static DirectoryReader open(Path index, Directory directory) throws IOException {
    try {
      return DirectoryReader.open(directory);
    } catch (IndexFormatTooNewException | IndexFormatTooOldException e) {
      throw new CliException(
          "Lucene " + Version.LATEST + " cannot read " + index + ": " + e.getMessage(), e);
    } catch (IllegalArgumentException unknownFormat) {
      throw new CliException(
          "cannot read " + index + ": " + unknownFormat.getMessage(), unknownFormat);
    }
  }
}
