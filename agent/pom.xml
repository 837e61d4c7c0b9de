<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.queuelock</groupId>
    <artifactId>queuelock-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>queuelock-agent</artifactId>
  <description>The Java agent: options, rewriting, and the runtime that rewritten code calls.</description>

  <properties>
    <agent.jar>${project.build.directory}/queuelock.jar</agent.jar>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.ow2.asm</groupId>
        <artifactId>asm-bom</artifactId>
        <version>9.11.1</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>io.queuelock</groupId>
      <artifactId>queuelock-jfr</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.bytebuddy</groupId>
      <artifactId>byte-buddy-dep</artifactId>
      <version>1.18.7</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-tree</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>${slf4j.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <!-- Beside the module's plain jar, so that a second build never shades its own output. -->
              <outputFile>${agent.jar}</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <minimizeJar>true</minimizeJar>
              <artifactSet>
                <excludes>
                  <!-- Byte Buddy's fallback for class files that are too new for ASM. -->
                  <exclude>codes.rafael.asmjdkbridge:*</exclude>
                </excludes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>**/package-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <!-- META-INF/licenses has these texts, each under its library's name. -->
                    <exclude>META-INF/LICENSE*</exclude>
                    <exclude>META-INF/NOTICE*</exclude>
                    <exclude>META-INF/maven/**</exclude>
                    <exclude>META-INF/services/org.slf4j.*</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <exclude>io/queuelock/agent/internal/bridge/standin/**</exclude>
                  </excludes>
                </filter>
                <filter>
                  <!--
                    All that reading a class file loads. Minimizing alone keeps 2,400 classes, which
                    these name in methods that the agent never calls. JarIT checks the list.
                  -->
                  <artifact>net.bytebuddy:*</artifact>
                  <includes>
                    <include>net/bytebuddy/ClassFileVersion*</include>
                    <include>net/bytebuddy/utility/AsmClassReader*</include>
                    <include>net/bytebuddy/utility/OpenedClassReader*</include>
                    <include>net/bytebuddy/utility/privilege/GetSystemPropertyAction*</include>
                  </includes>
                </filter>
                <filter>
                  <!-- Kept whole: minimizing cannot see a class that is only loaded by name. -->
                  <artifact>io.queuelock:queuelock-jfr</artifact>
                  <includes>
                    <include>**</include>
                  </includes>
                </filter>
              </filters>
              <!-- The first pattern that matches wins, so the stand-ins precede their package. -->
              <relocations>
                <relocation>
                  <pattern>io.queuelock.agent.internal.bridge.standin.JdkSync</pattern>
                  <shadedPattern>java.util.concurrent.locks.ReentrantLock\$Sync</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.queuelock.agent.internal.bridge.standin.JdkUnsafe</pattern>
                  <shadedPattern>jdk.internal.misc.Unsafe</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.queuelock.agent.internal.bridge.standin.ReservedStack</pattern>
                  <shadedPattern>jdk.internal.vm.annotation.ReservedStackAccess</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.queuelock.agent.internal.bridge</pattern>
                  <shadedPattern>java.util.concurrent.locks</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.queuelock.locks</pattern>
                  <shadedPattern>io.queuelock.agent.shaded.locks</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>net.bytebuddy</pattern>
                  <shadedPattern>io.queuelock.agent.shaded.bytebuddy</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.objectweb.asm</pattern>
                  <shadedPattern>io.queuelock.agent.shaded.asm</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.slf4j</pattern>
                  <shadedPattern>io.queuelock.agent.shaded.slf4j</shadedPattern>
                </relocation>
              </relocations>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <manifestEntries>
                    <Premain-Class>io.queuelock.agent.internal.Premain</Premain-Class>
                    <Can-Retransform-Classes>true</Can-Retransform-Classes>
                    <Implementation-Title>queuelock</Implementation-Title>
                    <Implementation-Version>${project.version}</Implementation-Version>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <agent.jar>${agent.jar}</agent.jar>
            <agent.version>${project.version}</agent.version>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
