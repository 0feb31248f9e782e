-- SPDX-License-Identifier: GPL-2.0-or-later
-- Walks the lines that follow the first one of a message, without what the log puts before each.
local limits = require("limits")

local Cursor = {}
Cursor.__index = Cursor

-- Lua's matcher recurses for each repetition in a pattern.
local MOST_RUNS = 60

local function run_at(text, at)
    return text:match("^%d+", at) or text:match("^[ \t]+", at) or text:match("^%a+", at) or text:sub(at, at)
end

local function class_of(run) return run:find("^%d") and "%d+" or run:find("^[ \t]") and "[ \t]+" end

-- What `second` has in common with the first line's `prefix`, but for its numbers: as patterns, a run each.
local function common_runs(prefix, second)
    local runs, here, there = {}, 1, 1
    local whole, size = 0, 0
    while here <= #prefix and #runs < MOST_RUNS do
        local ours, theirs = run_at(prefix, here), run_at(second, there)
        local class = class_of(ours)
        if ours ~= theirs and not (class and class == class_of(theirs)) then break end
        -- The number in "name[123]" tells one process from another.
        local is_process = ours == theirs and here > 2 and prefix:find("^%a%[%d+%]", here - 2)
        runs[#runs + 1] = not is_process and class or ours:gsub("%p", "%%%0"):gsub("%z", "%%z")
        here, there = here + #ours, there + #theirs
        -- A prefix ends neither inside the message's first word, nor with the "<" of its first tag.
        local is_apart = second:find("^[ \t]", there) or there > #second or ours:find("^[%]:>|)]")
        if is_apart and class ~= "[ \t]+" then whole, size = #runs, there - 1 end
    end
    return {table.unpack(runs, 1, whole)}, size
end

-- `prefix` is what precedes the message on the line `index`. With `dotted`, a dot stands for each CR.
function Cursor.new(lines, index, prefix, dotted)
    local self = setmetatable({lines = lines, index = index, indent = 0, dotted = dotted}, Cursor)
    -- The next line may be another process's, so the longest likeness among a few counts.
    local best, best_size, sample = {}, 0, nil
    for ahead = 1, prefix:find("%S") and 4 or 2 do
        local line = not lines:get(index + ahead - 1).final and lines:get(index + ahead)
        if not line then break end
        local runs, size = common_runs(prefix, line.text)
        local has_text = line.text:find("%S", size + 1)
        if has_text and (not sample or (#runs > #best and #best > 0)) then
            best, best_size, sample = runs, size, line.text
        end
        if ahead == 1 then self.double_spaced = not has_text end
    end
    if #best > 0 then
        self.own = "^" .. table.concat(best)
        -- Other lines of the log start as ours do.
        self.foreign = #best > 4 and "^" .. table.concat(best, "", 1, 4)
    end
    self.indent = sample and #sample:match("^[ \t]*", best_size + 1) or 0
    return self
end

-- Gives nil for the line of another process, and says too whether the line lacks the prefix.
function Cursor:content_of(text)
    local _, size = text:find(self.own or "^")
    if not size and self.foreign and text:find(self.foreign) then return nil end
    local is_bare = not size
    size = size or 0
    local content = text:sub(size + 1 + math.min(self.indent, #text:match("^[ \t]*", size + 1)))
    return self.dotted and content:sub(-1) == "." and content:sub(1, -2) or content, is_bare
end

function Cursor:following(index)
    for at = index + 1, index + 1 + limits.foreign_lines do
        local line = not self.lines:get(at - 1).final and self.lines:get(at)
        if not line or line.reads >= limits.reads then return nil end
        line.reads = line.reads + 1
        local text, is_bare = self:content_of(line.text)
        if text and not line.taken then
            return {text = text, ending = line.ending, index = at, line = line, is_bare = is_bare}
        end
    end
end

-- The row after `row`, or after the first line: its text and ending, and the line that it is from.
function Cursor:after(row)
    if row and row.next ~= nil then return row.next or nil end
    local found = self:following(row and row.index or self.index)
    if found and self.double_spaced and not found.text:find("%S") then found = self:following(found.index) end
    if row then row.next = found or false end
    return found
end

return Cursor
