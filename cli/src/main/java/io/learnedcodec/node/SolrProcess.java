// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.node;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.solr.common.cloud.SolrZkClient;
import org.jspecify.annotations.Nullable;

/**
 * A Solr node in a child JVM, on a loopback port of its own. Its class path lacks the plugin: see
 * {@link PluginJar#install}. A node that was stopped or killed starts again on the same port.
 */
public final class SolrProcess implements Closeable {
  private static final Duration START_TIMEOUT = Duration.ofMinutes(3);
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(30);
  private static final long POLL_MILLIS = 50;

  private final Path home;
  private final List<String> jvmOptions;
  private final @Nullable String zkHost;
  private final boolean runsZooKeeper;
  private Distribution distribution = Distribution.ofThisJvm();
  private int port;
  private volatile @Nullable Process process;
  private @Nullable SolrHttp http;

  private SolrProcess(
      Path home, @Nullable String zkHost, boolean runsZooKeeper, List<String> jvmOptions) {
    this.home = home.toAbsolutePath();
    this.zkHost = zkHost;
    this.runsZooKeeper = runsZooKeeper;
    this.jvmOptions = List.copyOf(jvmOptions);
  }

  /** A standalone node, not yet started. */
  public static SolrProcess standalone(Path home, List<String> jvmOptions) {
    return new SolrProcess(home, null, false, jvmOptions);
  }

  /** The first node of a cloud, not yet started. It runs ZooKeeper inside itself. */
  public static SolrProcess cloud(Path home, List<String> jvmOptions) throws IOException {
    int zkPort;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      zkPort = free.getLocalPort();
    }
    Files.createDirectories(home);
    Files.write(
        home.resolve("zoo.cfg"),
        List.of("clientPort=" + zkPort, "tickTime=1000", "maxSessionTimeout=60000"));
    List<String> options = new ArrayList<>(jvmOptions);
    options.addAll(List.of("-Dzookeeper.admin.enableServer=false", "-Dzookeeper.forceSync=no"));
    return new SolrProcess(home, SolrNode.HOST + ":" + zkPort, true, options);
  }

  /** A further node of a cloud, not yet started. */
  public static SolrProcess joining(SolrProcess first, Path home, List<String> jvmOptions) {
    List<String> options = new ArrayList<>(jvmOptions);
    options.add("-DzkHost=" + first.zkHost());
    return new SolrProcess(home, first.zkHost(), false, options);
  }

  /** Makes the node run on another Solr than this JVM's, from its next start. */
  public SolrProcess on(Distribution other) {
    distribution = other;
    return this;
  }

  /** Starts the node, and returns it once each of its cores has loaded or failed to. */
  public SolrProcess start() throws IOException {
    if (isAlive()) {
      throw new IllegalStateException("already running");
    }
    Path logs = Files.createDirectories(home.resolve("logs"));
    if (Files.notExists(home.resolve("solr.xml"))) {
      Files.writeString(home.resolve("solr.xml"), solrXml());
    }
    Path portFile = logs.resolve("port");
    Files.deleteIfExists(portFile);
    ProcessBuilder builder =
        new ProcessBuilder(command(logs, portFile))
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(Redirect.appendTo(consoleFile().toFile()));
    // Solr reads these variables itself. If they were left set on a host that runs Solr, this node
    // would join that Solr's cluster.
    builder.environment().keySet().removeIf(name -> name.matches("(SOLR|ZK|OTEL)_.*"));
    process = builder.start();
    try {
      await(portFile);
      port = Integer.parseInt(Files.readString(portFile));
      if (http == null) {
        http = new SolrHttp(url());
      }
      return this;
    } catch (IOException | RuntimeException e) {
      kill();
      throw e;
    }
  }

  private String solrXml() {
    if (zkHost == null) {
      return "<solr/>";
    }
    // Solr 9 needs the context, and Solr 10 refuses it.
    String context = distribution.isSolr10() ? "" : "<str name='hostContext'>solr</str>";
    return """
    <solr>
      <solrcloud>
        <str name='host'>%s</str>
        <int name='hostPort'>${jetty.port}</int>
        <int name='zkClientTimeout'>${zkClientTimeout:15000}</int>
        %s
      </solrcloud>
    </solr>
    """
        .formatted(SolrNode.HOST, context);
  }

  private List<String> command(Path logs, Path portFile) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(distribution.javaHome().resolve("bin/java").toString());
    command.addAll(jvmOptions);
    if (distribution.isSolr10()) {
      // Stock Lucene 10 decodes postings with it.
      command.add("--add-modules=jdk.incubator.vector");
    }
    if (runsZooKeeper) {
      command.add(distribution.isSolr10() ? "-Dsolr.zookeeper.server.enabled=true" : "-DzkRun");
    }
    command.add("-Dsolr.solr.home=" + home);
    command.add("-Dsolr.install.dir=" + Files.createDirectories(installDir(home)));
    // Solr 9 reads the first, and Solr 10 the second.
    command.addAll(List.of("-Dsolr.log.dir=" + logs, "-Dsolr.logs.dir=" + logs));
    command.add("-Dlog4j2.configurationFile=io/learnedcodec/node/log4j2-node.xml");
    ClassPath jars = ClassPath.of(distribution);
    command.addAll(List.of("-cp", ClassPath.join(jars.server()), SolrNode.class.getName()));
    command.addAll(List.of(Integer.toString(port), portFile.toString()));
    command.add(ClassPath.join(jars.webApp()));
    return command;
  }

  private void await(Path portFile) throws IOException {
    long deadline = System.nanoTime() + START_TIMEOUT.toNanos();
    while (Files.notExists(portFile)) {
      if (!isAlive() || System.nanoTime() - deadline > 0) {
        throw new IOException("Solr did not start: " + Files.readString(consoleFile()).strip());
      }
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted while Solr was starting");
      }
    }
  }

  /** Shuts the node down gracefully, and kills it if that takes too long. */
  public void stop() throws IOException {
    Process running = process;
    if (running == null) {
      return;
    }
    try {
      running.getOutputStream().close();
      running.waitFor(STOP_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      kill();
    }
  }

  /** Ends the process at once, as {@code kill -9} does. Any thread may call this. */
  public void kill() {
    Process running = process;
    if (running != null) {
      running.destroyForcibly().onExit().join();
    }
  }

  /** Stops the node if it runs, and starts it. */
  public void restart() throws IOException {
    stop();
    start();
  }

  public boolean isAlive() {
    Process running = process;
    return running != null && running.isAlive();
  }

  public Path home() {
    return home;
  }

  /** The {@code solr.install.dir} of the node in {@code home}, for {@code lib} and modules. */
  public static Path installDir(Path home) {
    return home.resolve("install");
  }

  /** The node's {@code solr.log}. A restart appends to it. */
  public Path logFile() {
    return home.resolve("logs").resolve("solr.log");
  }

  private Path consoleFile() {
    return logFile().resolveSibling("console.log");
  }

  /** The base URL, ending in {@code /solr}. */
  public String url() {
    return "http://" + SolrNode.HOST + ":" + port + "/solr";
  }

  /** Where the ZooKeeper of a cloud node listens. */
  public String zkHost() {
    if (zkHost == null) {
      throw new IllegalStateException("not a cloud node");
    }
    return zkHost;
  }

  /** A client for {@link #url}, valid across restarts and closed with this object. */
  public SolrHttp http() {
    if (http == null) {
      throw new IllegalStateException("not started");
    }
    return http;
  }

  /** Loads the core whose {@code conf} folder is in {@code home/name}. */
  public void createCore(String name) throws IOException {
    http().get("/admin/cores", "action", "CREATE", "name", name, "instanceDir", name);
  }

  /** Stores the folder {@code conf} in a cloud's ZooKeeper, over any configset of that name. */
  public void uploadConfigSet(String name, Path conf) throws IOException {
    try (SolrZkClient zk =
        new SolrZkClient.Builder()
            .withUrl(zkHost())
            .withTimeout((int) STOP_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
            .build()) {
      zk.upConfig(conf, name);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      stop();
    } finally {
      if (http != null) {
        http.close();
      }
    }
  }
}
