<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0-or-later -->
<scenario name="The PSAP answers">
  <recv request="INVITE"/>
  <send><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:];tag=psap
    [last_Call-ID:]
    [last_CSeq:]
    Contact: <sip:psap@[local_ip]>
    Content-Length: 0

  ]]></send>
  <recv request="ACK"/>
</scenario>
