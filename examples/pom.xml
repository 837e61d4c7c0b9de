<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.queuelock</groupId>
    <artifactId>queuelock-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>queuelock-examples</artifactId>
  <description>Programs that know nothing of queuelock, to run under it.</description>
</project>
