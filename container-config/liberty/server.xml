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
  <!-- The default for a body is 64 KiB, which a long list of targets exceeds. Forced reuse files a connection under
       the port in Via, so mcxloc could not write back to the port that a client connected from. -->
  <sipStack hideMessageBody="true" maxContentLength="2097152" forceConnectionReuse="false"/>
  <!-- While mcxloc is being deployed. The default, 403, would tell a radio not to send its report again. -->
  <sipApplicationRouter sipNoRouteErrorCode="500"/>

  <!-- Start mcxloc with the server, not on its first request. -->
  <webContainer deferServletLoad="false"/>
  <applicationManager autoExpand="true"/>
</server>
