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

  <artifactId>tammar-cli</artifactId>
  <description>The command line</description>

  <dependencies>
    <!-- First on the class path, as every run loads from this jar and would have to open any jars before it. -->
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tammar</groupId>
      <artifactId>tammar-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tammar</groupId>
      <artifactId>tammar-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <properties>
    <tammar.build>${project.build.directory}</tammar.build>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <outputDirectory>${tammar.build}</outputDirectory>
          <archive>
            <manifest>
              <mainClass>dev.tammar.cli.Main</mainClass>
              <addClasspath>true</addClasspath>
              <classpathPrefix>lib/</classpathPrefix>
            </manifest>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${tammar.build}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Puts tammar.jar, and the lib folder of its dependencies, in ${tammar.build}. -->
    <profile>
      <id>launcher</id>
      <build>
        <finalName>tammar</finalName>
      </build>
    </profile>
    <!-- Every build but the launcher's makes the archive. -->
    <profile>
      <id>archive</id>
      <activation>
        <property>
          <name>!tammar.build</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>archive</id>
                <phase>package</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${project.parent.basedir}/scripts/archive</executable>
                  <arguments>
                    <argument>${tammar.build}/${project.build.finalName}.jar</argument>
                    <argument>${tammar.build}/lib</argument>
                    <argument>${project.version}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
