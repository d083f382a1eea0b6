<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.tammar</groupId>
    <artifactId>tammar</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tammar-api</artifactId>
  <description>Every job from file to file: the one dependency that a library user needs</description>

  <properties>
    <javadoc.hidden>*.internal:*.internal.*</javadoc.hidden>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.tammar</groupId>
      <artifactId>tammar-io</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tammar</groupId>
      <artifactId>tammar-tree</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tammar</groupId>
      <artifactId>tammar-mapper</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tammar</groupId>
      <artifactId>tammar-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>

  <profiles>
    <!-- Lists the class path of the fuzz targets, with Jazzer, for scripts/fuzz. -->
    <profile>
      <id>fuzz</id>
      <dependencies>
        <dependency>
          <groupId>com.code-intelligence</groupId>
          <artifactId>jazzer</artifactId>
          <version>0.30.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <version>3.8.1</version>
            <executions>
              <execution>
                <phase>test-compile</phase>
                <goals>
                  <goal>build-classpath</goal>
                </goals>
                <configuration>
                  <outputFile>${project.build.directory}/classpath</outputFile>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
