<?xml version="1.0" encoding="UTF-8"?>
<server description="mcxloc">
  <featureManager>
    <feature>sipServlet-1.1</feature>
    <feature>servlet-3.1</feature>
  </featureManager>

  <!-- A line of bootstrap.properties overrides each of these. -->
  <variable name="mcxloc.sip.host" defaultValue="127.0.0.1"/>
  <variable name="mcxloc.sip.port" defaultValue="5060"/>
  <variable name="mcxloc.http.port" defaultValue="-1"/>

  <sipEndpoint id="defaultSipEndpoint" host="${mcxloc.sip.host}"
               sipUDPPort="${mcxloc.sip.port}" sipTCPPort="${mcxloc.sip.port}" sipTLSPort="-1"/>
  <httpEndpoint id="defaultHttpEndpoint" host="127.0.0.1" httpPort="${mcxloc.http.port}" httpsPort="-1"/>

  <!-- With composition on, each request that mcxloc sends would come back to it. -->
  <sipContainer appCompositionEnabled="false" maxAppSessions="1000000" maxMessageRate="50000"/>
  <sipStack hideMessageBody="true"/>

  <!-- Start mcxloc with the server, not on its first request. -->
  <webContainer deferServletLoad="false"/>
  <applicationManager autoExpand="true"/>
</server>
