-- SPDX-License-Identifier: GPL-2.0-or-later
-- What a log says about a message just before it: {source, destination, time}, each only if it is plain.
local address = require("address")
local clock = require("clock")
local limits = require("limits")
local syntax = require("syntax")

local banner = {}

-- How many lines before a message it may look.
banner.reach = 16

local INBOUND = {"recv", "received", "receiving", "incoming", "read"}
local OUTBOUND = {"send", "sent", "sending", "transmitting", "retransmitting", "outgoing"}
local SUBJECTS = {"sip", "bytes", "message", "transmitting", "retransmitting"}
local PACKET_WORDS = {"sctp", "proto", "length", "flags", "cksum", "correct", "incorrect", "options"}

local function has_word(text, words)
    for _, word in ipairs(words) do
        if text:find("%f[%w]" .. word .. "%f[%W]") then return true end
    end
    return false
end

-- As in the headings of sngrep, ngrep and tcpdump. Four hex digits are part of an address.
local function has_only_packet_words(text)
    for word in text:gmatch("%a%a%a%a+") do
        if not has_word(word, PACKET_WORDS) and not word:find("^%x%x%x%x$") then return false end
    end
    return true
end

local function end_after(text, word)
    for at in text:gmatch("%f[%w]" .. word .. ":? +()") do
        local found = address.end_at(text:sub(at))
        if found then return found, at end
    end
end

-- `is_own` says that it stands on the message's own line, and so cannot be about something else.
local function ends_in(text, is_own)
    local left, right = text:match("%f[%S](%S+) +%-?> +(%S+)")
    local source, destination = left and address.end_at(left), right and address.end_at(right)
    text = text:lower()
    if source and destination then
        if is_own or has_word(text, SUBJECTS) or has_only_packet_words(text) then return source, destination end
        return nil
    end
    if not is_own and not has_word(text, SUBJECTS) then return nil end
    local from, from_at = end_after(text, "from")
    local to, to_at = end_after(text, "to")
    local inbound, outbound = has_word(text, INBOUND), has_word(text, OUTBOUND)
    if inbound == outbound then return nil end
    if from and to and from_at < to_at then return from, to end
    return inbound and from or nil, outbound and to or nil
end

-- Kamailio's sipdump module writes a "name: value" line for each fact, between two rules.
local function from_sipdump(lines, index)
    local facts = {}
    for at = index - 2, index - banner.reach, -1 do
        local line = lines:get(at)
        if not line or line.taken then break end
        if line.text:find("^%s*====") then
            return {source = address.end_of(facts.srcip, facts.srcport), time = clock.time_of_epoch(facts.time or ""),
                    destination = address.end_of(facts.dstip, facts.dstport)}
        end
        local name, value = line.text:match("^%s*(%l+): (%S+)")
        if name then facts[name] = value end
    end
    return {}
end

-- The nearest line with words on it, unless it belongs to the message before.
local function line_before(lines, index)
    for at = index - 1, index - 3, -1 do
        local line = lines:get(at)
        if not line or line.taken or line.final or #line.text > limits.prefix then break end
        if not syntax.is_blank(line.text) and not syntax.is_rule(line.text) then return line.text end
    end
    return ""
end

-- `prefix` is what precedes the message on the line `index`.
function banner.before(lines, index, prefix)
    local previous = lines:get(index - 1)
    if previous and previous.text:find("^%s*~~~~") then return from_sipdump(lines, index) end
    local source, destination = ends_in(prefix, true)
    local time = clock.time_in(prefix)
    if not source and not destination then
        local text = line_before(lines, index)
        -- Where each line names its process, another one's says nothing about this message.
        local process = prefix:match("%a%[%d+%]")
        if not process or text:find(process, 1, true) then source, destination = ends_in(text, false) end
        time = time or (source or destination) and clock.time_in(text)
    end
    return {source = source, destination = destination, time = time}
end

return banner
