// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.launch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds a Java that Lucene 10 runs on. The build runs this file as source, before anything is
 * compiled, so it may use only the JDK.
 */
final class NewerJava {
  static final int MIN_VERSION = 21;
  private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d{1,9})");

  private NewerJava() {}

  /** Prints the folder of such a JDK, or nothing. */
  public static void main(String[] args) throws IOException {
    with("javac").ifPresent(System.out::print);
  }

  /**
   * Finds the folder of such a Java that has this program. It prefers the running Java, and then
   * the one in {@code SOLR_JAVA_HOME}.
   */
  static Optional<Path> with(String program) throws IOException {
    for (Path java : candidates()) {
      Path bin = java.resolve("bin");
      if (isNewEnough(java)
          && Stream.of(program, program + ".exe").map(bin::resolve).anyMatch(Files::exists)) {
        return Optional.of(java);
      }
    }
    return Optional.empty();
  }

  private static List<Path> candidates() throws IOException {
    Path running = Path.of(System.getProperty("java.home"));
    Path user = Path.of(System.getProperty("user.home"));
    List<Path> candidates = new ArrayList<>(List.of(running));
    Optional.ofNullable(System.getenv("SOLR_JAVA_HOME")).map(Path::of).ifPresent(candidates::add);
    for (Path folder :
        List.of(
            running.resolve("..").normalize(),
            Path.of("/usr/lib/jvm"),
            Path.of("/Library/Java/JavaVirtualMachines"),
            user.resolve("Library/Java/JavaVirtualMachines"),
            user.resolve(".sdkman/candidates/java"),
            user.resolve(".jdks"))) {
      if (Files.isDirectory(folder) && Files.isReadable(folder)) {
        try (Stream<Path> installed = Files.list(folder)) {
          installed
              .sorted()
              .forEach(java -> candidates.addAll(List.of(java, java.resolve("Contents/Home"))));
        }
      }
    }
    return candidates;
  }

  private static boolean isNewEnough(Path java) throws IOException {
    Path release = java.resolve("release");
    if (!Files.isRegularFile(release) || !Files.isReadable(release)) {
      return false;
    }
    Matcher version = VERSION.matcher(Files.readString(release, ISO_8859_1));
    return version.find() && Integer.parseInt(version.group(1)) >= MIN_VERSION;
  }
}
