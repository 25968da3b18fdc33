<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>cutfem</groupId>
    <artifactId>fem</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>fem-petsc</artifactId>
  <description>A solver over many processes, by PETSc</description>

  <dependencies>
    <dependency>
      <groupId>cutfem</groupId>
      <artifactId>fem-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>5.19.1</version>
    </dependency>
  </dependencies>
</project>
