// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.node;

import java.io.File;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.EnumSet;
import java.util.EventListener;
import org.eclipse.jetty.http2.server.HTTP2CServerConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ContextHandler;

/**
 * Solr under Jetty, as the main class of the process that {@link SolrProcess} starts. As under
 * {@code bin/solr}, Solr and Lucene are in the class loader of a web application, so this class
 * reaches them by reflection. The plugin is not on that class path: Solr finds it only if it is
 * installed.
 *
 * <p>The node stops when its standard input ends, so it cannot outlive its parent.
 */
final class SolrNode {
  static final String HOST = "127.0.0.1";

  /**
   * The idle timeout of a connection. It is long because a request may wait for a whole refresh.
   */
  static final Duration TIMEOUT = Duration.ofHours(12);

  private static final int MAX_HEADER_BYTES = 64 * 1024;

  private SolrNode() {}

  /**
   * Takes the port (0 for any), the file in which to announce it once the cores are up, and the web
   * application's class path.
   */
  public static void main(String[] args) throws Exception {
    Thread starter =
        new Thread(() -> serve(Integer.parseInt(args[0]), Path.of(args[1]), args[2]), "start");
    starter.start();
    System.in.transferTo(OutputStream.nullOutputStream());
    System.exit(0);
  }

  private static void serve(int port, Path portFile, String classPath) {
    try {
      Server server = new Server();
      server.setStopAtShutdown(true);
      String boundPort = Integer.toString(listen(server, port));
      System.setProperty("jetty.port", boundPort);

      ContextHandler solr = newServletContext();
      solr.setContextPath("/solr");
      server.setHandler(solr);
      ClassLoader webApp = loaderOf(classPath);
      solr.setClassLoader(webApp);
      solr.addEventListener(
          webApp
              .loadClass("org.apache.solr.servlet.CoreContainerProvider")
              .asSubclass(EventListener.class)
              .getConstructor()
              .newInstance());
      // Without dispatcher types, a filter gets the plain requests.
      Object filter =
          solr.getClass()
              .getMethod("addFilter", String.class, String.class, EnumSet.class)
              .invoke(solr, "org.apache.solr.servlet.SolrDispatchFilter", "/*", null);
      server.start();
      awaitCores(filter.getClass().getMethod("getFilter").invoke(filter));

      Path draft = Files.writeString(Path.of(portFile + ".tmp"), boundPort);
      Files.move(draft, portFile, StandardCopyOption.ATOMIC_MOVE);
    } catch (Exception | LinkageError e) {
      System.err.println(
          "Solr could not start: " + (e instanceof InvocationTargetException ? e.getCause() : e));
      System.exit(1);
    }
  }

  /** Solr 10 runs on Jetty 12, which has its servlet classes in another package. */
  private static ContextHandler newServletContext() throws ReflectiveOperationException {
    boolean isJetty12 = SolrNode.class.getResource("/jakarta/servlet/Filter.class") != null;
    String servlets = isJetty12 ? "org.eclipse.jetty.ee10.servlet" : "org.eclipse.jetty.servlet";
    return Class.forName(servlets + ".ServletContextHandler")
        .asSubclass(ContextHandler.class)
        .getConstructor()
        .newInstance();
  }

  private static ClassLoader loaderOf(String classPath) throws MalformedURLException {
    String[] entries = classPath.split(File.pathSeparator, -1);
    URL[] urls = new URL[entries.length];
    for (int i = 0; i < entries.length; i++) {
      urls[i] = Path.of(entries[i]).toUri().toURL();
    }
    return new URLClassLoader("webapp", urls, SolrNode.class.getClassLoader());
  }

  /** Solr answers requests while its cores are still loading in the background. */
  private static void awaitCores(Object dispatchFilter) throws ReflectiveOperationException {
    Object cores = dispatchFilter.getClass().getMethod("getCores").invoke(dispatchFilter);
    cores
        .getClass()
        .getMethod("waitForLoadingCoresToFinish", long.class)
        .invoke(cores, TIMEOUT.toMillis());
  }

  /** Binds before Solr starts, because a cloud node registers under its port. */
  private static int listen(Server server, int port) throws Exception {
    HttpConfiguration http = new HttpConfiguration();
    http.setRequestHeaderSize(MAX_HEADER_BYTES);
    ServerConnector connector =
        new ServerConnector(
            server, new HttpConnectionFactory(http), new HTTP2CServerConnectionFactory(http));
    connector.setHost(HOST);
    connector.setPort(port);
    connector.setIdleTimeout(TIMEOUT.toMillis());
    connector.open();
    server.addConnector(connector);
    return connector.getLocalPort();
  }
}
