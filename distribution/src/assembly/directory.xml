<?xml version="1.0" encoding="UTF-8"?>
<!-- What ./mcxloc and the tests run. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>directory</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <componentDescriptors>
    <componentDescriptor>src/assembly/runtime.xml</componentDescriptor>
  </componentDescriptors>
</assembly>
