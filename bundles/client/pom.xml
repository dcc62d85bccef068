<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mcxloc</groupId>
    <artifactId>mcxloc-bundles</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>mcxloc-client</artifactId>
  <description>The client procedures and the trigger engine</description>

  <dependencies>
    <dependency>
      <groupId>org.mcxloc</groupId>
      <artifactId>mcxloc-model</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mcxloc</groupId>
      <artifactId>mcxloc-xml</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mcxloc</groupId>
      <artifactId>mcxloc-protection</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mcxloc</groupId>
      <artifactId>mcxloc-keys</artifactId>
    </dependency>
    <dependency>
      <groupId>javax.sip</groupId>
      <artifactId>jain-sip-api</artifactId>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>javax.sip</groupId>
      <artifactId>jain-sip-ri</artifactId>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <!-- Santuario needs it, and on a plain class path no framework provides it. -->
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
