<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.tammar</groupId>
    <artifactId>tammar</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tammar-mapper</artifactId>
  <description>The read mapper</description>

  <dependencies>
    <dependency>
      <groupId>dev.tammar</groupId>
      <artifactId>tammar-search</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tammar</groupId>
      <artifactId>tammar-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.tammar</groupId>
      <artifactId>tammar-fixtures</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
