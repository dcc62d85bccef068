<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mcxloc</groupId>
    <artifactId>mcxloc</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>mcxloc-container-config</artifactId>
  <packaging>pom</packaging>
  <description>What puts the bundles into a SIP servlet container</description>

  <modules>
    <module>bridge</module>
    <module>war</module>
    <module>restcomm</module>
  </modules>

  <properties>
    <restcomm.version>3.2.0-37</restcomm.version>
    <tomcat.version>7.0.109</tomcat.version>
  </properties>
</project>
