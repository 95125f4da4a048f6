<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.osga</groupId>
    <artifactId>osga-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>osga-prox-box</artifactId>
  <name>OSGA boxes</name>
  <description>Boxes and the nonnegative orthant.</description>

  <dependencies>
    <dependency>
      <groupId>dev.osga</groupId>
      <artifactId>osga-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.osga</groupId>
      <artifactId>osga-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
