<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bytea</groupId>
    <artifactId>bytea-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bytea-tests-python</artifactId>
  <packaging>pom</packaging>
  <description>Checks the Python package, and tests its wheel on PySpark and a Jupyter kernel.</description>

  <properties>
    <skipTests>false</skipTests>
  </properties>

  <!-- So that the jars are built first. -->
  <dependencies>
    <dependency>
      <groupId>io.bytea</groupId>
      <artifactId>bytea-spark_2.13</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.bytea</groupId>
      <artifactId>bytea-flink</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.bytea</groupId>
      <artifactId>bytea-flink-client</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>typed-api</id>
            <phase>none</phase>
          </execution>
          <execution>
            <phase>integration-test</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <skip>${skipTests}</skip>
              <executable>${project.basedir}/run</executable>
              <environmentVariables>
                <BYTEA_JARS_BUILT>true</BYTEA_JARS_BUILT>
              </environmentVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
