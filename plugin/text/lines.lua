-- SPDX-License-Identifier: GPL-2.0-or-later
-- The lines of a text, split as they are asked for, so that a long log is never held twice. A line has:
--   text, ending   itself, and the line end that it had
--   number         its place in the file
--   reads, taken   how often a cursor has passed it, and whether a message has it
--   final          nothing after it can belong to the same message
local encoding = require("encoding")
local limits = require("limits")

local Lines = {}
Lines.__index = Lines

function Lines.new(text)
    if not text:find("\n", 1, true) then text = text:gsub("\r", "\n") end
    return setmetatable({source = text, at = 1, number = 0, count = 0, held = {}}, Lines)
end

local BACKSLASHED = {r = "\r", n = "\n", t = "\t", ['"'] = '"', ["'"] = "'", ["\\"] = "\\", ["/"] = "/"}
local OCTAL = {["#011"] = "\t", ["#012"] = "\n", ["#015"] = "\r"}

local function unbackslashed(letter, digits)
    if letter == "u" and #digits == 4 then return encoding.utf8_of(tonumber(digits, 16)) end
    return BACKSLASHED[letter] and BACKSLASHED[letter] .. digits
end

-- syslog and JSON put a whole message on one line. Gives nil for any other line.
local function unescaped(text)
    if not text:find("SIP/2.0", 1, true) and not text:find("<?xml", 1, true) then return nil end
    if text:find("#012", 1, true) then return (text:gsub("#01[125]", OCTAL)) end
    if text:find("\\r\\n", 1, true) or text:find("SIP/2.0\\n", 1, true) or text:find("?>\\n", 1, true) then
        return (text:gsub("\\(.)(%x?%x?%x?%x?)", unbackslashed))
    end
end

-- Takes off what terminals, editors and web pages add.
local function cleaned(text)
    if text:find("\27", 1, true) then text = text:gsub("\27%[[%d;]*[mK]", "") end
    -- Files that were joined have a byte-order mark each.
    if text:find("^\239\187\191") then text = text:sub(4) end
    if text:find("^ *\194?\160") then
        local indent = text:match("^[ \194\160]*\160")
        text = indent:gsub("\194?\160", " ") .. text:sub(#indent + 1)
    end
    return text
end

function Lines:add(text, ending)
    local size = #text
    while text:byte(size) == 13 do size = size - 1 end
    ending = text:sub(size + 1) .. ending
    if size >= 2 and text:sub(size - 1, size) == "^M" then size, ending = size - 2, "\r" .. ending end
    self.count = self.count + 1
    self.held[self.count] = {text = cleaned(text:sub(1, size)), ending = ending, number = self.number, reads = 0}
end

function Lines:split_next()
    local stop = self.source:find("\n", self.at, true)
    local last = (stop or #self.source + 1) - 1
    self.number = self.number + 1
    if last - self.at >= limits.line then
        error({refusal = ("line %d is longer than the limit of %d KiB"):format(self.number, limits.line / 1024)})
    end
    local text = self.source:sub(self.at, last)
    self.at = last + 2
    local record = unescaped(text)
    if not record then return self:add(text, stop and "\n" or "") end
    for piece, ending in record:gmatch("([^\n]*)(\n?)") do
        if piece ~= "" or ending ~= "" then self:add(piece, ending) end
    end
    self.held[self.count].final = true
end

-- Nil past the end.
function Lines:get(index)
    while index > self.count and self.at <= #self.source do self:split_next() end
    return self.held[index]
end

function Lines:forget(index) self.held[index] = nil end

return Lines
