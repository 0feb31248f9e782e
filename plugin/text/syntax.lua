-- SPDX-License-Identifier: GPL-2.0-or-later
-- What one line looks like. No pattern here backtracks over more than a prefix.
local limits = require("limits")

local syntax = {}

function syntax.is_blank(text) return not text:find("%S") end

function syntax.trimmed(text)
    local first = text:find("%S")
    return first and text:match("^.*%S", first) or ""
end

-- Gives the name in lower case, and where the value starts.
function syntax.header(text)
    local name, at = text:match("^(%a[%w%-_.]*)[ \t]*:()")
    return name and name:lower(), at
end

-- Gives what precedes a request or status line, that line, and whether it ends in ngrep's dot for a CR.
function syntax.start_line(text)
    if not text:find("SIP/2.0", 1, true) then return nil end
    local head = text:sub(1, limits.prefix + 32)
    local at = head:find("%f[%w]SIP/2%.0 [1-6]%d%d%f[%W]")
    if at then return text:sub(1, at - 1), syntax.trimmed(text:sub(at)), false end
    local line = text:match("^.*%S")
    local dotted = line:sub(-1) == "."
    if dotted then line = line:sub(1, -2) end
    if line:sub(-8) ~= " SIP/2.0" then return nil end
    for start, uri in head:gmatch("%f[%w]()%u%u%u+ +()%a[%w+.-]*:") do
        if line:find("^%S+ +SIP/2%.0$", uri) then return text:sub(1, start - 1), line:sub(start), dotted end
    end
end

local LOG_LINES = {
    "^%[?%d%d%d%d[-/]%d%d[-/]%d%d[T _]%d%d:%d%d:%d%d%S*%s+[^%s<]",
    "^%[?%u%l%l +%d%d? %d%d:%d%d:%d%d",
    "^%[?%d%d:%d%d:%d%d%S*%s+[^%s<]",
    "^<%d%d?%d?>",
    "^<%-%-%-",
    "^%s*%d+%(%d+%) %u+:",
    "^[UT] %d+[./]%d",
    "^recv %d+ bytes ",
    "^send %d+ bytes ",
}

-- A row of dashes or the like, which logs put around a message.
function syntax.is_rule(text)
    return text:find("^%s*[-=~|*#_][-=~|*#_][-=~|*#_]+%s*$") ~= nil
end

-- Whether it is the log's own, and so no part of a message.
function syntax.is_log_line(text)
    for _, pattern in ipairs(LOG_LINES) do
        if text:find(pattern) then return true end
    end
    return syntax.is_rule(text)
end

return syntax
