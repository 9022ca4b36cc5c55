<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dimwire</groupId>
    <artifactId>dimwire-parent</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>dimwire-examples</artifactId>
  <packaging>pom</packaging>
  <name>Dimwire examples</name>

  <modules>
    <module>gateway</module>
    <module>cat4004</module>
    <module>tests</module>
  </modules>
</project>
