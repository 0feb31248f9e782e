-- SPDX-License-Identifier: GPL-2.0-or-later
-- Lets Wireshark open text that holds SIP messages or location documents. It is in Lua since a reader in C needs a
-- header that Wireshark does not install.
local encoding = require("encoding")
local frames = require("frames")
local limits = require("limits")

-- It may be installed both globally and for the user.
if package.loaded["sipgeo.text"] then return end
package.loaded["sipgeo.text"] = true

-- Gives nil for a file that is no text. Of one past the limit, it gives a little more than that.
local function bytes_of(file)
    local chunks, size = {}, 0
    local chunk = file:read(256)
    if not chunk or not encoding.is_text(chunk) then return nil end
    while chunk and #chunk > 0 and size <= limits.file do
        chunks[#chunks + 1], size = chunk, size + #chunk
        chunk = file:read(65536)
    end
    return table.concat(chunks)
end

local function is_promising(text)
    for _, sign in ipairs({"SIP/2.0", "urn:ietf:params:xml:ns:", "location-info", "locationResponse"}) do
        if text:find(sign, 1, true) then return true end
    end
    return false
end

-- Gives the frames, or none and the reason for refusing them.
local function frames_of(bytes)
    local is_too_large = #bytes > limits.file
    local text = encoding.narrow(is_too_large and bytes:sub(1, 64 * limits.line) or bytes)
    if not is_promising(text) then return {} end
    if is_too_large then return {}, ("it is larger than the limit of %d MiB"):format(limits.file / 1024 / 1024) end
    local ok, result = pcall(frames.of_text, text)
    if ok then return result end
    return {}, type(result) == "table" and result.refusal or tostring(result)
end

local function fill(frame, found)
    if not found then return false end
    frame.rec_type = wtap_rec_types.PACKET
    frame.encap = wtap_encaps.WIRESHARK_UPPER_PDU
    frame.flags = wtap_presence_flags.CAP_LEN + (found.time and wtap_presence_flags.TS or 0)
    frame.time = found.time and NSTime.new(found.time.seconds, found.time.nanoseconds) or NSTime.new(0, 0)
    frame.data = found.data
    frame.captured_length = #found.data
    frame.original_length = found.size
    return true
end

local handler = FileHandler.new("SIP or location as text", "sipgeo-text", "SIP messages, PIDF-LO and HELD in text", "r")
-- Readers that name extensions, of which the file has none, are tried last; and of those, this one comes last.
handler.extensions = "sipgeo-text"

function handler.read_open(file, capture)
    local bytes = bytes_of(file)
    if not bytes then return false end
    local list, refusal = frames_of(bytes)
    if refusal then report_failure("sipgeo does not open this text: " .. refusal) end
    if #list == 0 then return false end
    capture.encap = wtap_encaps.WIRESHARK_UPPER_PDU
    capture.time_precision = wtap_tsprecs.USEC
    capture.private_table = {frames = list, count = 0}
    return true
end

-- A frame's number stands in for its offset in the file.
function handler.read(_, capture, frame)
    local state = capture.private_table
    state.count = state.count + 1
    return fill(frame, state.frames[state.count]) and state.count
end

function handler.seek_read(_, capture, frame, number)
    return fill(frame, capture.private_table.frames[number])
end

-- With this set, Wireshark lets go of the private table.
function handler.read_close() end

register_filehandler(handler)
