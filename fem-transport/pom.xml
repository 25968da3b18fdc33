<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>cutfem</groupId>
    <artifactId>fem</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>fem-transport</artifactId>
  <description>Tracer and travel time</description>

  <dependencies>
    <dependency>
      <groupId>cutfem</groupId>
      <artifactId>fem-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
