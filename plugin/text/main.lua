-- SPDX-License-Identifier: GPL-2.0-or-later
-- Lets Wireshark open text that holds SIP messages or location documents. It is in Lua since a reader in C needs a
-- header that Wireshark does not install.
local encoding = require("encoding")
local frames = require("frames")
local limits = require("limits")
local stock = require("stock")

local OPEN_ERROR = -1

-- It may be installed both globally and for the user.
if package.loaded["sipgeo.text"] then return end
package.loaded["sipgeo.text"] = true

-- Gives nil for a file that is no text, or whose start is not wanted.
-- Of one past the limit, it gives a little more than that.
local function bytes_of(file, is_wanted)
    local chunks, size = {}, 0
    local chunk = file:read(4096)
    if not chunk or not encoding.is_text(chunk:sub(1, 256)) or not is_wanted(chunk) then return nil end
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

local function open(file, capture, is_wanted)
    local bytes = bytes_of(file, is_wanted)
    if not bytes then return false end
    local list, refusal = frames_of(bytes)
    if refusal then
        report_failure("sipgeo does not open this text: " .. refusal)
        return OPEN_ERROR
    end
    if #list == 0 then return false end
    capture.encap = wtap_encaps.WIRESHARK_UPPER_PDU
    capture.time_precision = wtap_tsprecs.USEC
    capture.private_table = {frames = list, count = 0}
    return true
end

-- A frame's number stands in for its offset in the file.
local function read(_, capture, frame)
    local state = capture.private_table
    state.count = state.count + 1
    return fill(frame, state.frames[state.count]) and state.count
end

local function seek_read(_, capture, frame, number) return fill(frame, capture.private_table.frames[number]) end

local function handler_for(title, name, kind, is_wanted)
    local handler = FileHandler.new(title, name, "SIP messages, PIDF-LO and HELD in text", kind)
    handler.read_open = function(file, capture) return open(file, capture, is_wanted) end
    handler.read, handler.seek_read = read, seek_read
    -- Only with this does Wireshark let go of the private table.
    handler.read_close = function() end
    return handler
end

-- The stock reader for Ixia's binary files takes many a long log for one, so this goes before the stock guesses. It
-- leaves them whatever looks like a text of theirs.
register_filehandler(handler_for("SIP text", "sipgeo-text", "rs", function(start) return not stock.may_read(start) end))

-- This takes what they then turn down. A reader that names an extension is tried late on files without it.
local last = handler_for("SIP text in another format", "sipgeo-any-text", "r", stock.may_read)
last.extensions = "sipgeo-any-text"
register_filehandler(last)
