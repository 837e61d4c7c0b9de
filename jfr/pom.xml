<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.queuelock</groupId>
    <artifactId>queuelock-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>queuelock-jfr</artifactId>
  <description>The JFR events that describe lock waits, and the reports made from them.</description>

  <dependencies>
    <dependency>
      <groupId>io.queuelock</groupId>
      <artifactId>queuelock-locks</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.15.0</version>
    </dependency>
    <dependency>
      <!-- Later versions bring commons-io and commons-codec with them. -->
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.10.0</version>
    </dependency>
  </dependencies>
</project>
