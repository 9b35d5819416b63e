// SPDX-License-Identifier: Apache-2.0
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Prints the folder of a JDK that Lucene 10 runs on, or nothing. The running one comes first. */
final class FindJdk {
  private static final int MIN_JAVA = 21;
  private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");

  public static void main(String[] args) throws IOException {
    Path running = Path.of(System.getProperty("java.home"));
    Path user = Path.of(System.getProperty("user.home"));
    List<Path> candidates = new ArrayList<>(List.of(running));
    for (Path folder :
        List.of(
            running.getParent(),
            Path.of("/usr/lib/jvm"),
            Path.of("/Library/Java/JavaVirtualMachines"),
            user.resolve("Library/Java/JavaVirtualMachines"),
            user.resolve(".sdkman/candidates/java"),
            user.resolve(".jdks"))) {
      if (Files.isDirectory(folder) && Files.isReadable(folder)) {
        try (Stream<Path> installed = Files.list(folder)) {
          installed
              .sorted()
              .forEach(jdk -> candidates.addAll(List.of(jdk, jdk.resolve("Contents/Home"))));
        }
      }
    }
    for (Path jdk : candidates) {
      if (willDo(jdk)) {
        System.out.print(jdk);
        return;
      }
    }
  }

  private static boolean willDo(Path jdk) throws IOException {
    Path release = jdk.resolve("release");
    Matcher version = VERSION.matcher(Files.isReadable(release) ? Files.readString(release) : "");
    return version.find()
        && Integer.parseInt(version.group(1)) >= MIN_JAVA
        && Stream.of("bin/javac", "bin/javac.exe").map(jdk::resolve).anyMatch(Files::exists);
  }
}
