<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>release</id>
  <formats>
    <format>tar.gz</format>
  </formats>

  <fileSets>
    <fileSet>
      <directory>${project.basedir}/../bin</directory>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>LICENSE</include>
        <include>README.md</include>
        <include>docs/**</include>
        <include>solr-config/**</include>
      </includes>
    </fileSet>
    <!-- These two are there if the build had a JDK 21. Solr 10 itself is the user's to bring. -->
    <fileSet>
      <directory>${project.basedir}/../plugin/lucene10/target</directory>
      <outputDirectory>plugin</outputDirectory>
      <includes>
        <include>learned-codec-lucene10-${project.version}.jar</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}/solr10</directory>
      <outputDirectory>lib/solr10</outputDirectory>
      <includes>
        <include>*.jar</include>
      </includes>
    </fileSet>
  </fileSets>

  <dependencySets>
    <!-- The jar that goes into Solr stands apart from those that only the commands need. -->
    <dependencySet>
      <outputDirectory>plugin</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>io.learnedcodec:learned-codec:jar</include>
      </includes>
    </dependencySet>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <excludes>
        <exclude>io.learnedcodec:learned-codec:jar</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
