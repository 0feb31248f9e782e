-- SPDX-License-Identifier: GPL-2.0-or-later
-- Stand-ins for dissectors of recorders that Wireshark does not ship. Each hands its payload to SIP.
local function recorder(name, port, has_item)
    local protocol = Proto(name, "Recorder " .. name)
    function protocol.dissector(buffer, pinfo, tree)
        if has_item then
            tree:add(protocol, buffer())
        end
        local start = buffer:raw():find("INVITE", 1, true)
        Dissector.get("sip"):call(buffer(start - 1):tvb(), pinfo, tree)
    end
    DissectorTable.get("udp.port"):add(port, protocol)
end

recorder("hep3", 9060, true)
recorder("hep2", 9062, true)
recorder("strange", 9070, true)
recorder("silent", 9071, false)
