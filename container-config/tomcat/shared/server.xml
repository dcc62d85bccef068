<?xml version="1.0" encoding="UTF-8"?>
<!-- Restcomm's own service, sockets and application router, as in a container that also runs other applications. -->
<Server port="-1">
  <Service name="Sip" className="org.mobicents.servlet.sip.catalina.SipStandardService"
           sipApplicationDispatcherClassName="org.mobicents.servlet.sip.core.SipApplicationDispatcherImpl"
           darConfigurationFileLocation="conf/dar.properties" sipStackPropertiesFile="conf/sip-stack.properties"
           gatherStatistics="false" dnsServerLocatorClass="" concurrencyControlMode="None" usePrettyEncoding="false">
    <Connector protocol="org.mobicents.servlet.sip.startup.SipProtocolHandler" signalingTransport="udp"
               ipAddress="${mcxloc.sip.host}" port="${mcxloc.sip.port}"/>
    <Connector protocol="org.mobicents.servlet.sip.startup.SipProtocolHandler" signalingTransport="tcp"
               ipAddress="${mcxloc.sip.host}" port="${mcxloc.sip.port}"/>
    <Engine name="Sip" defaultHost="localhost" className="org.mobicents.servlet.sip.startup.SipStandardEngine">
      <Host name="localhost" appBase="webapps" hostConfigClass="org.mobicents.servlet.sip.catalina.SipHostConfig"/>
    </Engine>
  </Service>
</Server>
