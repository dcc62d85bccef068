<?xml version="1.0" encoding="UTF-8"?>
<!-- A Tomcat 7 that runs only mcxloc. It opens SIP on UDP and TCP and nothing else: no HTTP, no shutdown port. -->
<Server port="-1">
  <Service name="Sip" className="org.mcxloc.restcomm.TunedSipService">
    <Connector protocol="org.mobicents.servlet.sip.startup.SipProtocolHandler" signalingTransport="udp"
               ipAddress="${mcxloc.sip.host}" port="${mcxloc.sip.port}"/>
    <Connector protocol="org.mobicents.servlet.sip.startup.SipProtocolHandler" signalingTransport="tcp"
               ipAddress="${mcxloc.sip.host}" port="${mcxloc.sip.port}"/>
    <Engine name="Sip" defaultHost="localhost" className="org.mobicents.servlet.sip.startup.SipStandardEngine">
      <Host name="localhost" appBase="webapps"
            hostConfigClass="org.mobicents.servlet.sip.catalina.SipHostConfig"/>
    </Engine>
  </Service>
</Server>
