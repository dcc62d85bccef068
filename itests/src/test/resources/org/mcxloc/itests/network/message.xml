<?xml version="1.0" encoding="UTF-8"?>
<!-- A radio writes to the server. It claims to be the control room, which the core must not let stand. -->
<scenario name="message">
  <send retrans="500"><![CDATA[
MESSAGE sip:location@mc.a.test SIP/2.0
Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
Max-Forwards: 70
From: <sip:[user]@ims.a.test>;tag=[pid]
Call-ID: [call_id]
CSeq: 1 MESSAGE
To: <sip:location@mc.a.test>
P-Asserted-Identity: <sip:ue-control@ims.a.test>
Content-Type: [type]
Content-Length: [len]

[content]
  ]]></send>
  <recv response="407" auth="true"/>
  <send retrans="500"><![CDATA[
MESSAGE sip:location@mc.a.test SIP/2.0
Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
Max-Forwards: 70
From: <sip:[user]@ims.a.test>;tag=[pid]
Call-ID: [call_id]
CSeq: 2 MESSAGE
To: <sip:location@mc.a.test>
P-Asserted-Identity: <sip:ue-control@ims.a.test>
[authentication]
Content-Type: [type]
Content-Length: [len]

[content]
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="403" optional="true" next="end"/>
  <recv response="404" optional="true" next="end"/>
  <recv response="200"/>
  <label id="end"/>
  <nop/>
</scenario>
