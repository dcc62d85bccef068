<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mcxloc</groupId>
    <artifactId>mcxloc-bundles</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>mcxloc-procedures</artifactId>
  <description>The participating function</description>

  <dependencies>
    <dependency>
      <groupId>org.mcxloc</groupId>
      <artifactId>mcxloc-model</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mcxloc</groupId>
      <artifactId>mcxloc-authorization</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mcxloc</groupId>
      <artifactId>mcxloc-store</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mcxloc</groupId>
      <artifactId>mcxloc-settings</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mcxloc</groupId>
      <artifactId>mcxloc-audit</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mcxloc</groupId>
      <artifactId>mcxloc-store-memory</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.mcxloc</groupId>
      <artifactId>mcxloc-policy-directory</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
