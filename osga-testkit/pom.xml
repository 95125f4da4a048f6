<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.osga</groupId>
    <artifactId>osga-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>osga-testkit</artifactId>
  <name>OSGA test kit</name>
  <description>jqwik contracts that the author of a domain or an objective inherits.</description>

  <dependencies>
    <dependency>
      <groupId>dev.osga</groupId>
      <artifactId>osga-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>${jqwik.version}</version>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>${assertj.version}</version>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
