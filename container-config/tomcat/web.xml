<?xml version="1.0" encoding="UTF-8"?>
<!-- Tomcat's own defaults would add servlets for files and JSP to each application. mcxloc serves no HTTP here. -->
<web-app xmlns="http://java.sun.com/xml/ns/javaee" version="3.0"/>
