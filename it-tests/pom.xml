<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.learnedcodec</groupId>
    <artifactId>learned-codec-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>learned-codec-it-tests</artifactId>
  <name>Learned Codec integration tests</name>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.learnedcodec</groupId>
      <artifactId>learned-codec-cli</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- Only so that it is built first: its jars run in nodes of their own. -->
    <dependency>
      <groupId>io.learnedcodec</groupId>
      <artifactId>learned-codec-lucene10</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <!-- Nodes run on this module's class path. These change it alone, so the plugin is built as usual. -->
  <profiles>
    <profile>
      <id>solr-9.9.0</id>
      <properties>
        <solr.version>9.9.0</solr.version>
        <lucene.version>9.12.2</lucene.version>
        <jetty.version>10.0.22</jetty.version>
      </properties>
      <dependencyManagement>
        <dependencies>
          <dependency>
            <groupId>commons-io</groupId>
            <artifactId>commons-io</artifactId>
            <version>2.17.0</version>
          </dependency>
        </dependencies>
      </dependencyManagement>
    </profile>
    <profile>
      <id>solr-9.10.0</id>
      <properties>
        <solr.version>9.10.0</solr.version>
      </properties>
    </profile>
  </profiles>
</project>
