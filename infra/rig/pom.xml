<?xml version="1.0" encoding="UTF-8"?>
<!-- Builds nothing. It names the servers that the cloud tests start, whose libraries must stay apart from the product's. -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.pruval</groupId>
  <artifactId>pruval-rig</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-dependencies</artifactId>
        <version>3.5.8</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <profiles>
    <profile>
      <id>s3</id>
      <dependencies>
        <dependency>
          <groupId>com.adobe.testing</groupId>
          <artifactId>s3mock</artifactId>
          <version>4.11.0</version>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>lambda</id>
      <dependencies>
        <dependency>
          <groupId>com.amazonaws</groupId>
          <artifactId>aws-lambda-java-runtime-interface-client</artifactId>
          <version>2.10.1</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
