<?xml version="1.0" encoding="UTF-8"?>
<!-- The harbour's timetable service. -->
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <artifactId>timetable</artifactId>
  <groupId>example.harbour</groupId>
  <version>1.0.0</version>
  <description><![CDATA[Ferries & tides]]></description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
  </properties>

  <dependencies>
    <dependency>
      <groupId>example.harbour</groupId>
      <artifactId>tide-tables</artifactId>
      <version>2.4.9</version> <!-- 3.x needs Java 21 -->
    </dependency>

    <!-- For tests only -->
    <dependency>
      <scope>test</scope>
      <groupId>example.harbour</groupId>
      <artifactId>fake-clock</artifactId>
      <version>0.3.1</version>
      <exclusions />
    </dependency>
  </dependencies>
</project>
