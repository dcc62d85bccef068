<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mcxloc</groupId>
    <artifactId>mcxloc-container-config</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>mcxloc-war</artifactId>
  <packaging>war</packaging>
  <description>mcxloc.war: the bridge, Felix and the bundles</description>

  <dependencies>
    <dependency>
      <groupId>org.mcxloc</groupId>
      <artifactId>mcxloc-bridge</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.mcxloc</groupId>
      <artifactId>mcxloc-features</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>mcxloc</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-war-plugin</artifactId>
        <configuration>
          <recompressZippedFiles>false</recompressZippedFiles>
          <webResources>
            <resource>
              <directory>../../features/target/classes</directory>
              <targetPath>WEB-INF/features</targetPath>
            </resource>
          </webResources>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
