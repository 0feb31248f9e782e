<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0-or-later -->
<scenario name="The recipient refuses the location">
  <recv request="INVITE"/>
  <send><![CDATA[
    SIP/2.0 424 Bad Location Information
    [last_Via:]
    [last_From:]
    [last_To:];tag=psap
    [last_Call-ID:]
    [last_CSeq:]
    Geolocation-Error: 100;code="Cannot Process Location"
    Content-Length: 0

  ]]></send>
  <recv request="ACK"/>
</scenario>
