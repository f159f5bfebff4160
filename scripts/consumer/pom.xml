<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- A user's project, which scripts/check-install builds against the installed library. It is no part of Weir's build. -->
  <groupId>consumer</groupId>
  <artifactId>consumer</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <modules>
    <module>reactor</module>
    <module>rxjava</module>
    <module>spring</module>
    <module>kafka</module>
    <module>kafka-streams</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <mdep.outputFile>${project.build.directory}/classpath</mdep.outputFile>
  </properties>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.16.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <profile>
      <id>bom</id>
      <dependencyManagement>
        <dependencies>
          <dependency>
            <groupId>dev.weir</groupId>
            <artifactId>weir-bom</artifactId>
            <version>${weir.version}</version>
            <type>pom</type>
            <scope>import</scope>
          </dependency>
        </dependencies>
      </dependencyManagement>
    </profile>
    <profile>
      <!-- The BOM is not a jar, so whoever has the jars alone names the versions. -->
      <id>versions</id>
      <dependencyManagement>
        <dependencies>
          <dependency>
            <groupId>dev.weir</groupId>
            <artifactId>weir-reactor</artifactId>
            <version>${weir.version}</version>
          </dependency>
          <dependency>
            <groupId>dev.weir</groupId>
            <artifactId>weir-rxjava</artifactId>
            <version>${weir.version}</version>
          </dependency>
          <dependency>
            <groupId>dev.weir</groupId>
            <artifactId>weir-spring</artifactId>
            <version>${weir.version}</version>
          </dependency>
          <dependency>
            <groupId>dev.weir</groupId>
            <artifactId>weir-kafka</artifactId>
            <version>${weir.version}</version>
          </dependency>
        </dependencies>
      </dependencyManagement>
    </profile>
  </profiles>
</project>
