<?xml version="1.0" encoding="UTF-8"?>
<!-- The commands report for themselves, so Solr inside them is silent unless asked. -->
<Configuration shutdownHook="disable">
  <Appenders>
    <Console name="console" target="SYSTEM_ERR">
      <PatternLayout pattern="%p %c{1} %m%n"/>
    </Console>
  </Appenders>
  <Loggers>
    <Root level="${sys:solr.log.level:-off}">
      <AppenderRef ref="console"/>
    </Root>
  </Loggers>
</Configuration>
