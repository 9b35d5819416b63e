// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.learnedcodec.compat.LuceneApi;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.Version;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The plugin in a JVM with a Lucene that it is not built for. The build fetches those jars. */
class OtherLuceneTest {
  private static final Pattern JAVA_VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");

  @TempDir Path folder;

  static Stream<Arguments> otherLucenes() {
    String none = "There is no jar for that version";
    return Map.of(
            9,
                Stream.of(
                    arguments("9.11.1", 17, none),
                    arguments(
                        System.getProperty("lucene10.other", "10.3.2"),
                        21,
                        "Install learned-codec-lucene10,")),
            10,
                Stream.of(
                    arguments("9.12.3", 17, "Install learned-codec,"),
                    arguments("10.2.2", 21, none)))
        .get(LuceneApi.MAJOR);
  }

  @ParameterizedTest
  @MethodSource("otherLucenes")
  void stockIndexesWorkAndEachLearnedUseNamesTheRightJar(String lucene, int minJava, String remedy)
      throws Exception {
    Optional<Path> jdk = findJdk(minJava);
    assumeTrue(jdk.isPresent(), "Lucene " + lucene + " needs Java " + minJava);

    Properties outcomes = probe(jdk.get(), lucene);

    assertEquals("1", outcomes.getProperty("stock"), outcomes::toString);
    assertEquals("1", outcomes.getProperty("stockAgain"), outcomes::toString);
    List<String> uses = new ArrayList<>(List.of("write", "writeByName", "postings"));
    // An earlier generation refuses the index by itself, before it asks for a codec. So does an
    // earlier minor, if the format of a commit has changed since.
    Version other = Version.parse(lucene);
    boolean isTooNew =
        !other.onOrAfter(Version.LATEST)
            && outcomes.getProperty("read").startsWith(IndexFormatTooNewException.class.getName());
    if (other.major >= LuceneApi.MAJOR && !isTooNew) {
      uses.add("read");
    }
    for (String use : uses) {
      String outcome = outcomes.getProperty(use);
      assertTrue(
          outcome.contains("found Lucene " + lucene) && outcome.contains(remedy),
          use + ": " + outcome);
    }
  }

  private Properties probe(Path jdk, String lucene) throws Exception {
    Path index = folder.resolve("index");
    try (Directory directory = FSDirectory.open(index)) {
      OtherLuceneProbe.write(directory, new LearnedCodec());
    }
    // The folder of the tests' classes would bring their own codecs along.
    String probeFile = OtherLuceneProbe.class.getName().replace('.', '/') + ".class";
    Files.createDirectories(folder.resolve(probeFile).getParent());
    Files.copy(Path.of("target/test-classes", probeFile), folder.resolve(probeFile));
    String classPath =
        String.join(
            File.pathSeparator,
            "target/classes",
            "target/other-lucene/lucene-core-" + lucene + ".jar",
            folder.toString());
    Process jvm =
        new ProcessBuilder(
                jdk.resolve("bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                OtherLuceneProbe.class.getName(),
                index.toString())
            .redirectErrorStream(true)
            .start();
    Properties outcomes = new Properties();
    try (InputStream output = jvm.getInputStream()) {
      outcomes.load(output);
    }
    assertEquals(0, jvm.waitFor(), outcomes::toString);
    return outcomes;
  }

  /** The running JDK if it will do, or else one that is installed beside it. */
  private static Optional<Path> findJdk(int minJava) throws IOException {
    Path running = Path.of(System.getProperty("java.home"));
    if (Runtime.version().feature() >= minJava) {
      return Optional.of(running);
    }
    try (Stream<Path> installed = Files.list(running.getParent())) {
      for (Path jdk : installed.sorted().toList()) {
        Path release = jdk.resolve("release");
        Matcher version =
            JAVA_VERSION.matcher(Files.isReadable(release) ? Files.readString(release) : "");
        if (version.find() && Integer.parseInt(version.group(1)) >= minJava) {
          return Optional.of(jdk);
        }
      }
    }
    return Optional.empty();
  }
}
