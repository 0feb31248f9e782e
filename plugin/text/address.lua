-- SPDX-License-Identifier: GPL-2.0-or-later
-- IP addresses and ports, as logs write them. An end is {address = 4 or 16 bytes, port = a number}.
local address = {}

local function ipv4(text)
    local numbers = {text:match("^(%d%d?%d?)%.(%d%d?%d?)%.(%d%d?%d?)%.(%d%d?%d?)$")}
    for index, digits in ipairs(numbers) do
        numbers[index] = tonumber(digits)
        if numbers[index] > 255 then return nil end
    end
    return #numbers == 4 and string.char(table.unpack(numbers)) or nil
end

local function groups(text)
    local bytes = ""
    for group in (text == "" and "" or text .. ":"):gmatch("([^:]*):") do
        local number = group:find("^%x%x?%x?%x?$") and tonumber(group, 16)
        local piece = number and string.char(math.floor(number / 256), number % 256) or ipv4(group)
        if not piece then return nil end
        bytes = bytes .. piece
    end
    return bytes
end

local function ipv6(text)
    local left, right = text:match("^(.-)::(.*)$")
    local high, low = groups(left or text), groups(right or "")
    if not high or not low then return nil end
    local gap = 16 - #high - #low
    return (left and gap > 0 or not left and gap == 0) and high .. ("\0"):rep(gap) .. low or nil
end

-- Nil unless both are well formed.
function address.end_of(host, port)
    local bytes = host and #host <= 45 and (ipv4(host) or ipv6(host))
    port = port and port:find("^%d%d?%d?%d?%d?$") and tonumber(port)
    return bytes and port and port <= 65535 and {address = bytes, port = port} or nil
end

local TRANSPORTS = {udp = true, tcp = true, tls = true, sctp = true, ws = true, wss = true}
local FORMS = {"^%[([%x:.]+)%]:(%d+)%f[%W]", "^([%d.]+):(%d+)%f[%W]", "^(%d+%.%d+%.%d+%.%d+)%.(%d+)%f[%W]"}

-- The end with which `text` starts, after the name of a transport if there is one.
function address.end_at(text)
    local transport, rest = text:match("^(%a+)[:/ ](.*)")
    if transport and TRANSPORTS[transport:lower()] then text = rest end
    for _, form in ipairs(FORMS) do
        local found = address.end_of(text:match(form))
        if found then return found end
    end
end

return address
