<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.weir</groupId>
    <artifactId>weir-parent</artifactId>
    <version>${revision}</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>weir-examples-kafka-demo</artifactId>
  <packaging>pom</packaging>
  <name>What the demo adds for FLEET_FEED=kafka</name>

  <!-- In the root's pom.xml this profile would turn "everything" off, for any build in a shell with that variable. -->
  <profiles>
    <profile>
      <id>kafka-feed</id>
      <activation>
        <property>
          <name>env.FLEET_FEED</name>
          <value>kafka</value>
        </property>
      </activation>
      <modules>
        <module>../../kafka-broker</module>
        <module>../../kafka-adapter</module>
        <module>pom.xml</module>
      </modules>
    </profile>
  </profiles>
</project>
