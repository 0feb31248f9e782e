-- SPDX-License-Identifier: GPL-2.0-or-later
-- Turns the rows of a body back into the bytes that were sent, as nearly as the text allows.
local encoding = require("encoding")
local syntax = require("syntax")

local body = {}

local function joined(rows, ending_of)
    local pieces = {}
    for index, row in ipairs(rows) do
        pieces[2 * index - 1], pieces[2 * index] = row.text, ending_of(row)
    end
    return table.concat(pieces)
end

-- Some logs indent a body further than its headers.
local function dedented(rows)
    local kept, indent = {}, nil
    for _, row in ipairs(rows) do
        local own = #row.text:match("^[ \t]*")
        indent = indent or (own < #row.text and own or nil)
        if indent then kept[#kept + 1] = {text = row.text:sub(1 + math.min(indent, own))} end
    end
    return kept
end

-- syslog drops empty lines, and with them the one after each part's headers.
local function with_blank_lines(rows, boundary)
    local restored, in_headers = {}, false
    for _, row in ipairs(rows) do
        if in_headers and not syntax.header(row.text) and not row.text:find("^[ \t]+[^%s<]") then
            in_headers = false
            if not syntax.is_blank(row.text) then restored[#restored + 1] = {text = ""} end
        end
        restored[#restored + 1] = row
        in_headers = in_headers or syntax.trimmed(row.text) == "--" .. boundary
    end
    return restored
end

-- The plugin knows more encodings than this reader does, so bytes are left alone where one is named.
function body.in_utf8(bytes, label)
    local text = encoding.to_utf8(bytes)
    if text == bytes then return text end
    local lower = ((label or "") .. bytes):lower()
    local name = lower:match("charset=\"?([%w-]+)") or lower:match("encoding=[\"']([%w-]+)")
    return name and not name:find("^utf") and bytes or text
end

-- `state` is what extent.of_body() gave.
function body.bytes(rows, state, head)
    if state == "exact" then
        local as_is = joined(rows, function(row) return row.ending end)
        local spare = #as_is - (head.length or 0)
        local was_crlf = not head.boundary or as_is:find("\r\n", 1, true)
        if was_crlf and spare >= 0 and spare <= 2 then return as_is:sub(1, head.length or 0) end
    else
        rows = dedented(rows)
    end
    if head.lost_blank_lines and head.boundary then rows = with_blank_lines(rows, head.boundary) end

    local bytes = body.in_utf8(joined(rows, function() return "\r\n" end), head.type)
    local length = head.length or #bytes
    if state == "cut" or #bytes - 2 == length then return bytes:sub(1, -3) end
    if #bytes <= length then return bytes end
    -- Stock SIP reads no more than the declared length, and many senders end their XML's lines with LF.
    return body.in_utf8(joined(rows, function(row) return row.text:find("[<>]") and "\n" or "\r\n" end), head.type)
end

return body
