<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dimwire</groupId>
    <artifactId>dimwire-parent</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>org.dimwire.support</artifactId>
  <name>Dimwire support</name>
  <description>Helpers that bnd copies into each bundle that uses them. Not a bundle, and not API</description>

  <dependencies>
    <dependency>
      <!-- Only the package org.dimwire.support.shell uses Gogo, and only bundles with commands get that package. -->
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.gogo.runtime</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
