<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.queuelock</groupId>
    <artifactId>queuelock-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>queuelock-common</artifactId>
  <description>What the agent and the commands share: options, the control protocol, and names in recordings.</description>

  <dependencies>
    <dependency>
      <groupId>io.queuelock</groupId>
      <artifactId>queuelock-locks</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
      <version>2.20.0</version>
    </dependency>
  </dependencies>
</project>
