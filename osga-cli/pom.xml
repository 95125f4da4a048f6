<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.osga</groupId>
    <artifactId>osga-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>osga-cli</artifactId>
  <description>The osga command.</description>

  <dependencies>
    <dependency>
      <groupId>dev.osga</groupId>
      <artifactId>osga-models</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
