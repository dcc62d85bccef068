<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="http://java.sun.com/xml/ns/javaee" version="3.0" metadata-complete="true">
  <display-name>mcxloc</display-name>
  <absolute-ordering/>
</web-app>
