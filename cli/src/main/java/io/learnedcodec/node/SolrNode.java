// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.node;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.EnumSet;
import javax.servlet.DispatcherType;
import org.apache.solr.servlet.CoreContainerProvider;
import org.apache.solr.servlet.SolrDispatchFilter;
import org.eclipse.jetty.http2.server.HTTP2CServerConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.servlet.FilterHolder;
import org.eclipse.jetty.servlet.ServletContextHandler;

/**
 * Solr under Jetty, as the main class of the process that {@link SolrProcess} starts. It uses
 * nothing of the plugin, which it finds in {@code SOLR_HOME/lib} or not at all.
 *
 * <p>The node stops when its standard input ends, so it cannot outlive its parent.
 */
final class SolrNode {
  static final String HOST = "127.0.0.1";
  private static final int MAX_HEADER_BYTES = 64 * 1024;

  private SolrNode() {}

  /** Takes the port (0 for any), and the file in which to announce it once the cores are up. */
  public static void main(String[] args) throws Exception {
    Thread starter = new Thread(() -> serve(Integer.parseInt(args[0]), Path.of(args[1])), "start");
    starter.start();
    System.in.transferTo(OutputStream.nullOutputStream());
    System.exit(0);
  }

  private static void serve(int port, Path portFile) {
    try {
      Server server = new Server();
      server.setStopAtShutdown(true);
      String boundPort = Integer.toString(listen(server, port));
      System.setProperty("jetty.port", boundPort);

      ServletContextHandler solr = new ServletContextHandler(server, "/solr");
      solr.addEventListener(new CoreContainerProvider());
      FilterHolder filter =
          solr.addFilter(SolrDispatchFilter.class, "/*", EnumSet.of(DispatcherType.REQUEST));
      server.start();
      // Solr answers requests while its cores are still loading in the background.
      ((SolrDispatchFilter) filter.getFilter())
          .getCores()
          .waitForLoadingCoresToFinish(SolrHttp.TIMEOUT.toMillis());

      Path draft = Files.writeString(Path.of(portFile + ".tmp"), boundPort);
      Files.move(draft, portFile, StandardCopyOption.ATOMIC_MOVE);
    } catch (Exception | LinkageError e) {
      System.err.println("Solr could not start: " + e);
      System.exit(1);
    }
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
    connector.setIdleTimeout(SolrHttp.TIMEOUT.toMillis());
    connector.open();
    server.addConnector(connector);
    return connector.getLocalPort();
  }
}
