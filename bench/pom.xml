<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dimwire</groupId>
    <artifactId>dimwire-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>dimwire-bench</artifactId>
  <name>Dimwire benchmarks</name>
  <description>Commands that bench/run drops into a running Dimwire</description>

  <dependencies>
    <dependency>
      <groupId>org.dimwire</groupId>
      <artifactId>org.dimwire.api</artifactId>
    </dependency>
  </dependencies>

  <build>
    <finalName>${project.artifactId}</finalName>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
