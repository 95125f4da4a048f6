<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.osga</groupId>
    <artifactId>osga-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>osga-models</artifactId>
  <name>OSGA models</name>
  <description>Linear operators, losses, linear models and image restoration.</description>

  <dependencies>
    <dependency>
      <groupId>dev.osga</groupId>
      <artifactId>osga-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.osga</groupId>
      <artifactId>osga-prox-box</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.osga</groupId>
      <artifactId>osga-prox-simplex</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.osga</groupId>
      <artifactId>osga-prox-ball</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- Apart from the rest, because only -nowarn silences the warning on incubating modules. -->
          <execution>
            <id>vector-kernels</id>
            <phase>compile</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/main/java</root>
                <root>${project.basedir}/src/vector/java</root>
              </compileSourceRoots>
              <includes>
                <include>module-info.java</include>
                <include>**/VectorKernels.java</include>
              </includes>
              <useIncrementalCompilation>false</useIncrementalCompilation>
              <showWarnings>false</showWarnings>
              <compilerArgs combine.self="override">
                <arg>--add-modules=jdk.incubator.vector</arg>
                <arg>--add-reads=dev.osga.models=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>--add-modules=jdk.incubator.vector</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
