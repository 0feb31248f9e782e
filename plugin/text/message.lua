-- SPDX-License-Identifier: GPL-2.0-or-later
-- Reads the SIP message that starts on a line.
local Cursor = require("cursor")
local body = require("body")
local encoding = require("encoding")
local extent = require("extent")
local limits = require("limits")
local syntax = require("syntax")

local message = {}

local COMPACT = {c = "content-type", e = "content-encoding", i = "call-id", l = "content-length", v = "via"}
-- A log line that only mentions a request is followed by none of these.
local TELLTALES = {"via", "call-id", "cseq", "geolocation", "geolocation-error"}

local function is_header(row) return row and not syntax.is_log_line(row.text) and syntax.header(row.text) end

local function starts_body(text) return text:find("^%s*%-%-%S") or text:find("^%s*v=0") or text:find("^%s*<[%a?!]") end

-- Gives the rows of the headers, and the row that ended them.
local function header_rows(cursor)
    local rows, size, row = {}, 0, cursor:after()
    local has_type = false
    while row and not syntax.is_blank(row.text) and size <= limits.message do
        local name = is_header(row)
        if not name then
            if #rows == 0 or syntax.start_line(row.text) then break end
            local is_folded = row.text:find("^[ \t]") and not syntax.is_log_line(row.text)
            local is_uri = row.text:find("^%s*<%a+:[^%s>]*[@/]")
            if has_type and starts_body(row.text) and not is_uri then break end
            if not is_folded and not is_header(cursor:after(row)) then break end
            -- Between two headers, it is the log's own line, or the rest of one that was wrapped.
            if not is_folded then row.text = not syntax.is_log_line(row.text) and " " .. row.text end
        end
        has_type = has_type or (COMPACT[name] or name) == "content-type"
        if row.text then rows[#rows + 1], size = row, size + #row.text + 2 end
        row = cursor:after(row)
    end
    return rows, row
end

-- The first value of each header, by its full name.
local function values_of(rows)
    local pieces, current = {}, nil
    for _, row in ipairs(rows) do
        local name, at = syntax.header(row.text)
        name = COMPACT[name] or name
        if name then
            current = {}
            pieces[name] = pieces[name] or current
        end
        current[#current + 1] = row.text:sub(at or 1)
    end
    return setmetatable({}, {__index = function(_, name)
        return pieces[name] and syntax.trimmed(table.concat(pieces[name]))
    end})
end

-- What the headers say about the body.
local function head_of(values)
    local label, digits = values["content-type"], (values["content-length"] or ""):match("^%d+$")
    local head = {type = label, length = digits and #digits < 10 and tonumber(digits) or nil}
    local at = label and label:lower():match("^multipart.-boundary%s*=%s*()")
    head.boundary = at and (label:match('^"([^"]+)"', at) or label:match("^[^%s;]+", at))
    head.is_binary = (values["content-encoding"] or "identity"):lower() ~= "identity"
    return head
end

local function is_sip(values)
    for _, name in ipairs(TELLTALES) do
        if values[name] then return true end
    end
    return false
end

local function take(rows, into)
    for _, row in ipairs(rows) do
        row.line.taken = true
        if into then into[#into + 1] = row.text end
    end
end

-- Gives nil if there is none. `missing` is how many bytes of it the text lacks.
function message.read(lines, index)
    local prefix, start_line, dotted = syntax.start_line(lines:get(index).text)
    if not prefix then return nil end
    local second = lines:get(index + 1)
    if start_line:find("^SIP.*%.$") and second and second.text:sub(-1) == "." then
        start_line, dotted = start_line:sub(1, -2), true
    end
    local cursor = Cursor.new(lines, index, prefix, dotted)
    local rows, stop = header_rows(cursor)
    local values = values_of(rows)
    if not is_sip(values) then return nil end

    local texts = {start_line}
    take(rows, texts)
    local found = {protocol = "sip", prefix = prefix, missing = 0}
    found.bytes = encoding.to_utf8(table.concat(texts, "\r\n"))
    local head = head_of(values)
    local has_blank = stop and syntax.is_blank(stop.text)
    head.lost_blank_lines = stop and not has_blank and starts_body(stop.text)
    local has_end = has_blank or head.lost_blank_lines
    local first = head.lost_blank_lines and stop or has_blank and cursor:after(stop)
    local body_rows, state = extent.of_body(cursor, first, head)
    -- Logs put an empty line after a cut too, so without a body only a Content-Length shows that no header is missing.
    if #body_rows == 0 and not (head.length == 0 or (head.length and has_end)) then
        -- A log may have cut the last header too, which the plugin knows by the lack of a line end.
        local ends_text = rows[#rows].ending ~= "" and not (stop and cursor:after(stop))
        found.bytes, found.missing = found.bytes .. (ends_text and "\r\n" or ""), 1
        return found
    end

    take(body_rows)
    local bytes = body.bytes(body_rows, state, head)
    found.bytes = found.bytes .. "\r\n\r\n" .. bytes
    if state == "cut" then found.missing = math.max(1, (head.length or 0) - #bytes) end
    return found
end

return message
