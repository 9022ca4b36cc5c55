<?xml version="1.0" encoding="UTF-8"?>
<!-- Packs the sources and the Javadoc, with no trace of the time, the language or the time zone of the build. -->
<project default="pack">
  <property name="jar" value="target/docs/${project.artifactId}-${project.version}"/>
  <uptodate property="current" targetfile="${jar}-javadoc.jar">
    <srcfiles dir=".." includes="api.bundle/src/main/**,api.bundle/*.xml,support/src/main/**"/>
  </uptodate>

  <macrodef name="pack">
    <attribute name="classifier"/>
    <element name="files" implicit="true"/>
    <sequential>
      <!-- Ant reads this form of a date as local time, which is how a zip stores it. -->
      <zip destfile="${jar}-@{classifier}.jar" encoding="UTF-8" modificationtime="01/01/2026 12:00 AM">
        <zipfileset file="../LICENSE" prefix="META-INF"/>
        <files/>
      </zip>
    </sequential>
  </macrodef>

  <target name="pack" unless="current">
    <delete dir="target/docs"/>
    <javadoc sourcepath="src/main/java" packagenames="org.dimwire.api.*" classpathref="maven.compile.classpath"
        destdir="target/docs/html" windowtitle="Dimwire API" doctitle="Dimwire API ${project.version}"
        encoding="UTF-8" docencoding="UTF-8" locale="en_US" failonerror="true">
      <arg line="-quiet -notimestamp -Xdoclint:all,-missing --release 17"/>
      <arg line="-J-Duser.language=en -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC"/>
    </javadoc>
    <pack classifier="sources">
      <fileset dir="src/main/java"/>
      <!-- The bundle holds a copy of these classes. -->
      <fileset dir="../support/src/main/java"/>
    </pack>
    <pack classifier="javadoc">
      <fileset dir="target/docs/html"/>
    </pack>
  </target>
</project>
