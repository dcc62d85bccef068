<?xml version="1.0" encoding="UTF-8"?>
<!-- The three clearReferences settings turn off leak hunts that need reflection which Java 17 forbids. -->
<Context xmlNamespaceAware="true" processTlds="false" failCtxIfServletStartFails="true"
         clearReferencesRmiTargets="false" clearReferencesObjectStreamClassCaches="false"
         clearReferencesThreadLocals="false">
  <Manager className="org.mcxloc.restcomm.SweepingSessionManager"/>
  <JarScanner scanClassPath="false"/>
</Context>
