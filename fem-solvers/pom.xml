<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>cutfem</groupId>
    <artifactId>fem</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>fem-solvers</artifactId>
  <description>Sparse linear solvers</description>

  <dependencies>
    <dependency>
      <groupId>cutfem</groupId>
      <artifactId>fem-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>cutfem</groupId>
      <artifactId>fem-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  <dependency>
      <groupId>org.la4j</groupId>
      <artifactId>la4j</artifactId>
      <version>${la4j.version}</version>
    </dependency>
  </dependencies>
</project>
