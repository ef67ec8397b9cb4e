<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.qfun</groupId>
    <artifactId>qfun-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>qfun-verifier</artifactId>
  <description>Claims, the proof kernel, witnesses, certificates and their checker</description>

  <dependencies>
    <dependency>
      <groupId>org.qfun</groupId>
      <artifactId>qfun-algebra</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
    </dependency>
  </dependencies>
  <profiles>
    <!-- Mutation testing; docs/contributing.md has the command. -->
    <profile>
      <id>mutation</id>
      <properties>
        <mutants>org.qfun.verifier.kernel.*,org.qfun.verifier.family.*,org.qfun.verifier.checker.*</mutants>
        <killers>org.qfun.verifier.kernel.*,org.qfun.verifier.checker.*</killers>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.22.1</version>
            <configuration>
              <targetClasses>${mutants}</targetClasses>
              <targetTests>${killers}</targetTests>
              <outputFormats>HTML,CSV</outputFormats>
              <avoidCallsTo>org.qfun.verifier.checker.Budget</avoidCallsTo>
              <jvmArgs>-XX:TieredStopAtLevel=1,-Dfuzz=0</jvmArgs>
              <timeoutConstant>20000</timeoutConstant>
            </configuration>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <executions>
              <execution>
                <phase>test-compile</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
