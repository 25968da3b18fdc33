<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>libraries</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>src/assembly/jvm.options</source>
    </file>
    <file>
      <source>src/assembly/compiler.json</source>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <!-- Without versions, so that an upgrade replaces a jar instead of adding a second one. -->
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
    </dependencySet>
  </dependencySets>
</assembly>
