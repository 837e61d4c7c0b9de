<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.queuelock</groupId>
    <artifactId>queuelock-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>queuelock-jfr</artifactId>
  <description>Measures lock waits in a service, and writes them as JFR events.</description>

  <dependencies>
    <dependency>
      <groupId>io.queuelock</groupId>
      <artifactId>queuelock-common</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
