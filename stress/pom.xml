<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.weir</groupId>
    <artifactId>weir-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>weir-stress</artifactId>
  <name>Weir stress tests</name>
  <description>The jcstress tests and the soak.</description>

  <properties>
    <jcstress.version>0.16</jcstress.version>
    <!-- An ordinary build only compiles this module. Each profile below runs one program. -->
    <stress.skip>true</stress.skip>
    <stress.command>-version</stress.command>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>weir-reactor</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jcstress</groupId>
      <artifactId>jcstress-core</artifactId>
      <version>${jcstress.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jcstress</groupId>
              <artifactId>jcstress-core</artifactId>
              <version>${jcstress.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>stress</id>
            <phase>process-classes</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <skip>${stress.skip}</skip>
              <executable>${java.home}/bin/java</executable>
              <workingDirectory>${project.build.directory}</workingDirectory>
              <commandlineArgs>-classpath %classpath ${stress.command}</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- mvn -q -pl stress -am -Pjcstress process-classes: the report is target/results/index.html. -->
      <id>jcstress</id>
      <properties>
        <jcstress.tests>dev.weir</jcstress.tests>
        <jcstress.millis>400</jcstress.millis>
        <!-- One JVM set-up for each test. Empty this to let jcstress try every compiler, which takes hours. -->
        <jcstress.options>-f 1 -fsm 1 -iters 5 -sc false -af NONE -jvmArgs -XX:+TieredCompilation</jcstress.options>
        <stress.command>org.openjdk.jcstress.Main -t ${jcstress.tests} -time ${jcstress.millis} ${jcstress.options}</stress.command>
        <stress.skip>false</stress.skip>
      </properties>
    </profile>

    <profile>
      <!-- mvn -q -pl stress -am -Psoak process-classes -->
      <id>soak</id>
      <properties>
        <soak.seconds>300</soak.seconds>
        <stress.command>-Xmx256m -XX:+ExitOnOutOfMemoryError dev.weir.stress.soak.Soak ${soak.seconds}</stress.command>
        <stress.skip>false</stress.skip>
      </properties>
    </profile>

    <profile>
      <!-- mvn -q -pl stress -am -Pvirtual-threads process-classes, with JAVA_HOME at a JDK 21 or later. -->
      <id>virtual-threads</id>
      <properties>
        <soak.seconds>60</soak.seconds>
        <stress.command>-Xmx256m -XX:+ExitOnOutOfMemoryError dev.weir.stress.soak.VirtualThreads ${soak.seconds}</stress.command>
        <stress.skip>false</stress.skip>
      </properties>
    </profile>
  </profiles>
</project>
