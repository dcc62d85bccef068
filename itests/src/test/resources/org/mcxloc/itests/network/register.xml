<?xml version="1.0" encoding="UTF-8"?>
<!-- A radio registers with the core, and names the port on which it listens. -->
<scenario name="register">
  <send retrans="500"><![CDATA[
REGISTER sip:ims.a.test SIP/2.0
Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
Max-Forwards: 70
From: <sip:[user]@ims.a.test>;tag=[pid]
Call-ID: [call_id]
CSeq: 1 REGISTER
To: <sip:[user]@ims.a.test>
Contact: <sip:[user]@[local_ip]:[contact]>
Expires: [expires]
Content-Type: [type]
Content-Length: [len]

[content]
  ]]></send>
  <recv response="401" auth="true"/>
  <send retrans="500"><![CDATA[
REGISTER sip:ims.a.test SIP/2.0
Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
Max-Forwards: 70
From: <sip:[user]@ims.a.test>;tag=[pid]
Call-ID: [call_id]
CSeq: 2 REGISTER
To: <sip:[user]@ims.a.test>
Contact: <sip:[user]@[local_ip]:[contact]>
Expires: [expires]
[authentication]
Content-Type: [type]
Content-Length: [len]

[content]
  ]]></send>
  <recv response="200"/>
</scenario>
