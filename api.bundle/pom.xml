<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dimwire</groupId>
    <artifactId>dimwire-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>org.dimwire.api</artifactId>
  <name>Dimwire API</name>
  <description>Lights, chip drivers and transports</description>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
