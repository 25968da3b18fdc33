<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>cutfem</groupId>
    <artifactId>fem</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>fem-results</artifactId>
  <description>What follows from a solution: its errors, refinement, and the view of the flow</description>

  <dependencies>
    <dependency>
      <groupId>cutfem</groupId>
      <artifactId>fem-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>cutfem</groupId>
      <artifactId>fem-cut</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>cutfem</groupId>
      <artifactId>fem-darcy</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
