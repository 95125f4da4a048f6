<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.osga</groupId>
    <artifactId>osga-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>osga-models</artifactId>
  <description>Linear operators, losses, linear models and image restoration.</description>

  <dependencies>
    <dependency>
      <groupId>dev.osga</groupId>
      <artifactId>osga-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
