<?xml version="1.0" encoding="UTF-8"?>
<!--
  Compiles the calling module for Solr 10, into its target/solr10, with the JDK and the jars that the
  build of learned-codec-lucene10 has found. Without such a JDK it does nothing.
  At run time the module's ordinary classes stand behind these, for their resources and JMH's stubs.
-->
<project>
  <property name="root" location=".."/>
  <property name="plugin10" location="${root}/plugin/lucene10/target"/>
  <property name="out" location="${project.build.directory}/solr10"/>
  <loadfile property="jdk" srcFile="${plugin10}/solr10/jdk">
    <filterchain>
      <striplinebreaks/>
    </filterchain>
  </loadfile>

  <target name="jars" if="jdk">
    <loadfile property="solr10.jars" srcFile="${plugin10}/solr10/classpath"/>
    <path id="jars">
      <pathelement location="${plugin10}/learned-codec-lucene10-${project.version}.jar"/>
      <pathelement location="${plugin10}/solr10/stand-in"/>
      <pathelement path="${solr10.jars}"/>
      <!-- What the module needs and Solr 10 does not bring. -->
      <restrict>
        <path refid="maven.runtime.classpath"/>
        <name regex="\b(picocli|httpclient|httpcore|jcl-over-slf4j|jmh-core|jopt-simple|commons-csv)-[0-9.]+\.jar$"/>
      </restrict>
    </path>
  </target>

  <macrodef name="compile">
    <attribute name="sources"/>
    <attribute name="uses" default=""/>
    <sequential>
      <delete dir="${out}"/>
      <mkdir dir="${out}/classes"/>
      <path id="needed">
        <pathelement path="@{uses}"/>
        <path refid="jars"/>
      </path>
      <javac srcdir="@{sources}" destdir="${out}/classes" classpathref="needed" release="17" debug="true"
             encoding="UTF-8" includeantruntime="false" createMissingPackageInfoClass="false"
             fork="true" executable="${jdk}/bin/javac">
        <compilerarg line="-proc:none -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC"/>
      </javac>
      <pathconvert property="runtime">
        <path path="${out}/classes:${project.build.outputDirectory}"/>
        <path refid="needed"/>
      </pathconvert>
      <echo file="${out}/runtime.classpath" message="${runtime}"/>
    </sequential>
  </macrodef>

  <target name="cli" depends="jars" if="jdk">
    <compile sources="src/main/java:src/main/lucene10"/>
    <jar destfile="${out}/learned-codec-cli-lucene10-${project.version}.jar" basedir="${out}/classes"/>
  </target>

  <target name="benchmarks" depends="jars" if="jdk">
    <compile sources="src/main/java" uses="${root}/cli/target/solr10/classes:${root}/cli/target/classes"/>
  </target>
</project>
