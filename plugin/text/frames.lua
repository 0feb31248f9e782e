-- SPDX-License-Identifier: GPL-2.0-or-later
-- Makes a frame of each message and document in a text: an exported PDU, which any Wireshark can dissect.
local Lines = require("lines")
local banner = require("banner")
local document = require("document")
local limits = require("limits")
local message = require("message")

local frames = {}

-- From wsutil/exported_pdu_tlvs.h. Those of a destination are one more than those of a source.
local DISSECTOR, IPV4, IPV6, PORT, NOTE = 12, 20, 22, 25, 33

local function uint16(number) return string.char(math.floor(number / 256), number % 256) end

local function tag(number, value)
    value = value .. ("\0"):rep(-#value % 4)
    return uint16(number) .. uint16(#value) .. value
end

local function tags_of_end(known, side)
    if not known then return "" end
    local family = #known.address == 4 and IPV4 or IPV6
    return tag(family + side, known.address) .. tag(PORT + side, "\0\0" .. uint16(known.port))
end

-- wireshark/pasted.cpp reads this. Being in the frame, it outlasts saving as pcapng.
local function note_of(found, number, time)
    if found.protocol ~= "sip" then return "Pasted document" end
    local kind = not time and "no time" or time.zoned and "zoned time" or "local time"
    return ("Pasted message, line %d, %s"):format(number, kind)
end

local function frame_of(found, number, facts)
    local tags = tag(DISSECTOR, found.protocol) .. tag(NOTE, note_of(found, number, facts.time))
        .. tags_of_end(facts.source, 0) .. tags_of_end(facts.destination, 1) .. tag(0, "")
    local size = #tags + #found.bytes + found.missing
    return {data = tags .. found.bytes:sub(1, limits.message), size = size, time = facts.time}
end

-- Each has `data`, the `size` that it would have if the text held all of it, and perhaps a `time`.
function frames.of_text(text)
    local lines, list, index = Lines.new(text), {}, 1
    while lines:get(index) do
        local line = lines:get(index)
        local found = not line.taken and (message.read(lines, index) or document.read(lines, index))
        if found then
            line.taken = true
            local facts = found.protocol == "sip" and banner.before(lines, index, found.prefix) or {}
            list[#list + 1] = frame_of(found, line.number, facts)
        end
        lines:forget(index - banner.reach)
        index = index + 1
    end
    return list
end

return frames
