<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mcxloc</groupId>
    <artifactId>mcxloc-bundles</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>mcxloc-sip</artifactId>
  <description>The SIP servlet handlers</description>

  <dependencies>
    <dependency>
      <groupId>org.mcxloc</groupId>
      <artifactId>mcxloc-procedures</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mcxloc</groupId>
      <artifactId>mcxloc-xml</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mcxloc</groupId>
      <artifactId>mcxloc-keys</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mcxloc</groupId>
      <artifactId>mcxloc-warnings</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mobicents.servlet.sip</groupId>
      <artifactId>sip-servlets-spec</artifactId>
      <version>3.2.0-37</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>javax.servlet</groupId>
      <artifactId>javax.servlet-api</artifactId>
      <version>3.0.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer-junit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
