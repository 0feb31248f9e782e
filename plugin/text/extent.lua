-- SPDX-License-Identifier: GPL-2.0-or-later
-- Which rows are a message's body. A paste changes line ends and white space, so Content-Length is only a clue.
local encoding = require("encoding")
local limits = require("limits")
local syntax = require("syntax")
local xml = require("xml")

local extent = {}

-- For a body that shows its own end, gives a function that finds it in a line.
local function closer_for(head, first)
    if head.boundary then
        local closing = "--" .. head.boundary .. "--"
        return function(text)
            local at = text:find("%S")
            return at and text:sub(at, at + #closing - 1) == closing and at + #closing - 1
        end
    end
    return first:find("^%s*<[%a?!]") and xml.follower() or nil
end

-- Gives a function to call with each row, which says whether the rows so far have the declared length, with
-- some kind of line end. The last line need not have had one.
local function measurer(length)
    local count, as_is, as_utf8, endings = 0, 0, 0, 0
    return function(row)
        count, endings = count + 1, endings + #row.ending
        as_is, as_utf8 = as_is + #row.text, as_utf8 + #encoding.to_utf8(row.text)
        local function fits(rest)
            return rest == 2 * count or rest == 2 * count - 2 or rest == endings or rest == endings - #row.ending
        end
        return length and (fits(length - as_is) or fits(length - as_utf8)), as_is + count - 1
    end
end

-- Reads on until the body closes, or cannot go on. Of the rows, it notes the number
--   own     before the log's next line or the next message
--   exact   that has the declared length
--   within  that has no more than that
--   closed  that ends with the body's own end, at `column`
local function survey(cursor, row, length, closer)
    local rows, seen, measure, in_next = {}, {}, measurer(length), false
    while row do
        local starts = syntax.start_line(row.text)
        if starts or row.is_bare or syntax.is_log_line(row.text) then seen.own = seen.own or #rows end
        in_next = in_next or starts
        rows[#rows + 1] = row
        local exact, size = measure(row)
        if exact and not (seen.exact and seen.own) then seen.exact = #rows end
        if length and size <= length then seen.within = #rows end
        local is_over = size > (length or 0)
        seen.column = closer and closer(row.text)
        if seen.column then
            -- Only its length can show that a body quotes a message, and is not cut short by one.
            local fits = exact or measure({text = "", ending = row.ending})
            seen.closed, seen.fits = (fits or not in_next) and #rows, fits
            break
        end
        if size > limits.message or (is_over and (in_next or (length and not closer))) then break end
        if seen.own and row.line.reads >= limits.reads_ahead then break end
        row = cursor:after(row)
    end
    seen.own = seen.own or #rows
    return rows, seen
end

local function first_rows(rows, count, keeps)
    local kept = {}
    for index = 1, count do
        if not keeps or keeps(rows[index].text) then kept[#kept + 1] = rows[index] end
    end
    return kept
end

-- What follows a cut may be the log's own words.
local function through_last(rows, pattern)
    while #rows > 0 and not rows[#rows].text:find(pattern) do rows[#rows] = nil end
    return rows
end

local function closed_body(rows, seen)
    local last = rows[seen.closed]
    last.text = last.text:sub(1, seen.column)
    return first_rows(rows, seen.closed, not seen.fits and function(text) return not syntax.is_log_line(text) end)
end

local function is_sdp(text) return text:find("^%s*%l=") end

-- `row` is the first after the headers. Gives the rows, and "exact", "whole" or "cut".
function extent.of_body(cursor, row, head)
    if not head.type and (head.length or 0) == 0 then return {}, "exact" end
    local first = row
    while first and syntax.is_blank(first.text) do first = cursor:after(first) end
    local closer = first and closer_for(head, first.text)
    if head.length == 0 and not closer then return {}, "exact" end
    local rows, seen = survey(cursor, row, head.length, closer)

    if seen.closed then return closed_body(rows, seen), seen.fits and "exact" or "whole" end
    if head.length == 0 then return {}, "exact" end
    local has_form = closer or (first and is_sdp(first.text))
    if seen.exact and (seen.exact <= seen.own or not has_form) then return first_rows(rows, seen.exact), "exact" end
    -- Bytes that are not text do not survive a paste.
    if head.is_binary then return {}, "cut" end
    if first and is_sdp(first.text) then
        local count = 0
        while count < seen.own and is_sdp(rows[count + 1].text) do count = count + 1 end
        return first_rows(rows, count), "whole"
    end
    local count = math.min(seen.own, seen.within or seen.own)
    return through_last(first_rows(rows, count), closer and "<" or "%S"), "cut"
end

return extent
