<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.osga</groupId>
    <artifactId>osga-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>osga-core</artifactId>
  <name>OSGA core</name>
  <description>The algorithm, its improvers and the service interface for domains.</description>

  <dependencies>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
