-- SPDX-License-Identifier: GPL-2.0-or-later
-- Reads the location document that starts on a line, outside any message.
local Cursor = require("cursor")
local body = require("body")
local limits = require("limits")
local syntax = require("syntax")
local xml = require("xml")

local document = {}

-- Each root, and what its document has to mention: other protocols have a <presence> and an <error> too.
local ROOTS = {
    presence = {"urn:ietf:params:xml:ns:pidf", "location-info"},
    locationResponse = {"<"},
}
for _, root in ipairs({"locationRequest", "error"}) do ROOTS[root] = {"urn:ietf:params:xml:ns:geopriv:held"} end
for _, root in ipairs({"findService", "findServiceResponse", "errors", "redirect"}) do
    ROOTS[root] = {"urn:ietf:params:xml:ns:lost"}
end

local function local_name(name) return name:match("^[^:]*:(.*)") or name end

local function start_of(text)
    if not text:find("<", 1, true) then return nil end
    for at, name in text:sub(1, limits.prefix):gmatch("()<(%??[%w_.:-]+)") do
        if name == "?xml" or ROOTS[local_name(name)] then return at end
    end
end

local function is_location(root, bytes)
    for _, sign in ipairs(root and ROOTS[local_name(root)] or {}) do
        if bytes:find(sign, 1, true) then return true end
    end
    return false
end

local function starts_another(text, root)
    return syntax.start_line(text) or text:find("<?xml ", 1, true) or (root and text:find("<" .. root .. " ", 1, true))
end

-- Gives nil if there is none.
function document.read(lines, index)
    local first = lines:get(index)
    local at = start_of(first.text)
    if not at then return nil end
    local prefix = first.text:sub(1, at - 1)
    local cursor = Cursor.new(lines, index, prefix)
    local row = {text = first.text:sub(at), index = index, line = first}
    local follow, texts, taken, size = xml.follower(), {}, {}, 0
    local column, root
    repeat
        if #texts > 0 and starts_another(row.text, root) then break end
        if #texts == 0 or not syntax.is_log_line(row.text) then
            column, root = follow(row.text)
            if root and not ROOTS[local_name(root)] then return nil end
            texts[#texts + 1], taken[#taken + 1] = row.text:sub(1, column or -1), row.line
        end
        size = size + #row.text + 1
        row = not column and size <= limits.message and cursor:after(row)
    until not row

    local bytes = table.concat(texts, "\n")
    if not is_location(root, bytes) then return nil end
    for _, line in ipairs(taken) do line.taken = true end
    return {protocol = "xml", prefix = prefix, bytes = body.in_utf8(bytes), missing = 0}
end

return document
