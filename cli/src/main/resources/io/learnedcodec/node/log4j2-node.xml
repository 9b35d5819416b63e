<?xml version="1.0" encoding="UTF-8"?>
<!-- Writes solr.log with the columns that an installed Solr gives it. -->
<Configuration shutdownHook="disable">
  <Appenders>
    <File name="file" fileName="${sys:solr.log.dir}/solr.log">
      <PatternLayout charset="UTF-8">
        <Pattern>%d{yyyy-MM-dd HH:mm:ss.SSS}{UTC} %-5p (%t) [c:%X{collection} s:%X{shard} r:%X{replica} x:%X{core} t:%X{trace_id}] %c{1.} %m%n</Pattern>
      </PatternLayout>
    </File>
  </Appenders>
  <Loggers>
    <Logger name="org.apache.zookeeper" level="warn"/>
    <Logger name="org.eclipse.jetty" level="warn"/>
    <Root level="info">
      <AppenderRef ref="file"/>
    </Root>
  </Loggers>
</Configuration>
