<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent, so that importing this fixes the version of no other library. -->
  <groupId>dev.osga</groupId>
  <artifactId>osga-bom</artifactId>
  <version>0.2.0</version>
  <packaging>pom</packaging>

  <name>OSGA bill of materials</name>
  <description>One version for all OSGA modules.</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.osga</groupId>
        <artifactId>osga-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.osga</groupId>
        <artifactId>osga-prox-quadratic</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.osga</groupId>
        <artifactId>osga-prox-box</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.osga</groupId>
        <artifactId>osga-prox-simplex</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.osga</groupId>
        <artifactId>osga-prox-ball</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.osga</groupId>
        <artifactId>osga-prox-affine</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.osga</groupId>
        <artifactId>osga-prox-monotone</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.osga</groupId>
        <artifactId>osga-prox-semidefinite</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.osga</groupId>
        <artifactId>osga-constraints</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.osga</groupId>
        <artifactId>osga-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.osga</groupId>
        <artifactId>osga-models</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.osga</groupId>
        <artifactId>osga-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <version>3.2.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-deploy-plugin</artifactId>
        <version>3.2.0</version>
      </plugin>
    </plugins>
  </build>
</project>
