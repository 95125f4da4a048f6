<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.osga</groupId>
    <artifactId>osga-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>osga-released-programs</artifactId>
  <name>OSGA released programs</name>
  <description>An earlier commit's examples, manual and plugin template, tested on today's jars.</description>

  <properties>
    <examples>${osga.baseline}/osga-examples</examples>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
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
      <artifactId>osga-models</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.osga</groupId>
      <artifactId>osga-testkit</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <!-- Beside the sources, so that no class of another commit is left over. -->
    <directory>${osga.baseline}/target</directory>
    <testResources>
      <testResource>
        <directory>${examples}/plugin-template/src/main/resources</directory>
      </testResource>
    </testResources>

    <!-- The libraries' tests are skipped in this build; these must not be. -->
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <configuration>
          <skip>false</skip>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <skip>false</skip>
              <compileSourceRoots>
                <root>${examples}/src/main/java</root>
                <root>${examples}/src/test/java</root>
                <root>${examples}/plugin-template/src/main/java/org</root>
                <root>${examples}/plugin-template/src/test/java</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <skip>false</skip>
          <failIfNoTests>true</failIfNoTests>
          <workingDirectory>${osga.baseline}</workingDirectory>
          <excludes>
            <!-- It reads that commit's sources, and runs nothing of today's. -->
            <exclude>PublicApiTest</exclude>
          </excludes>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
