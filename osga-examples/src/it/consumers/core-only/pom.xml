<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>consumers</artifactId>
    <version>1.0</version>
  </parent>

  <artifactId>core-only</artifactId>

  <dependencies>
    <dependency>
      <groupId>dev.osga</groupId>
      <artifactId>osga-core</artifactId>
    </dependency>
  </dependencies>
</project>
