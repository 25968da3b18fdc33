<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>plane-flux-plugin</artifactId>
  <version>1.0</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <fem.version>0.1.0</fem.version>
    <!-- The unpacked release. After mvn install in a checkout, it is not needed. -->
    <fem.home>${project.basedir}/../..</fem.home>
  </properties>

  <repositories>
    <repository>
      <id>fem-release</id>
      <url>file:${fem.home}/maven</url>
      <releases>
        <checksumPolicy>ignore</checksumPolicy>
      </releases>
    </repository>
  </repositories>

  <dependencies>
    <dependency>
      <groupId>cutfem</groupId>
      <artifactId>fem-api</artifactId>
      <version>${fem.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>cutfem</groupId>
      <artifactId>fem-testkit</artifactId>
      <version>${fem.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- To run cases in the tests. -->
      <groupId>cutfem</groupId>
      <artifactId>fem-app</artifactId>
      <version>${fem.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
      </plugin>
    </plugins>
  </build>
</project>
