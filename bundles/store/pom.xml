<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mcxloc</groupId>
    <artifactId>mcxloc-bundles</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>mcxloc-store</artifactId>
  <description>SPI: bindings, locations, history, client state and waiting requests</description>

  <dependencies>
    <dependency>
      <groupId>org.mcxloc</groupId>
      <artifactId>mcxloc-model</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>contract</id>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <!-- The stores cannot resolve their dependencies without it, even in a build that skips tests. -->
              <skip>false</skip>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
