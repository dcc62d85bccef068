<?xml version="1.0" encoding="UTF-8"?>
<sip-app xmlns="http://www.jcp.org/xml/ns/sipservlet" xmlns:javaee="http://java.sun.com/xml/ns/javaee" version="1.1">
  <app-name>mcxloc</app-name>
  <listener>
    <javaee:listener-class>org.mcxloc.bridge.ContainerListener</javaee:listener-class>
  </listener>
  <servlet-selection>
    <main-servlet>bridge</main-servlet>
  </servlet-selection>
  <servlet>
    <javaee:servlet-name>bridge</javaee:servlet-name>
    <javaee:servlet-class>org.mcxloc.bridge.BridgeServlet</javaee:servlet-class>
    <javaee:load-on-startup>1</javaee:load-on-startup>
  </servlet>
  <!-- A session ends with its transaction. This ends one whose request was never sent, or never answered. -->
  <session-config>
    <javaee:session-timeout>1</javaee:session-timeout>
  </session-config>
</sip-app>
