<?xml version="1.0" encoding="UTF-8"?>
<!-- Only fetches OR-Tools for the optional CP-SAT peer of the solver benchmark. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>pbc-planner</groupId>
  <artifactId>cp-sat-peer</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>9.15.6755</version>
    </dependency>
  </dependencies>
</project>
