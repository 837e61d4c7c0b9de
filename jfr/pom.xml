<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.queuelock</groupId>
    <artifactId>queuelock-parent</artifactId>
    <version>0.2.0</version>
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
      <exclusions>
        <!-- Annotations on Gson's methods, of no use at run time. -->
        <exclusion>
          <groupId>com.google.errorprone</groupId>
          <artifactId>error_prone_annotations</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
    </dependency>
  </dependencies>
</project>
