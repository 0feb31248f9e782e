-- SPDX-License-Identifier: GPL-2.0-or-later
-- The time in a log's line: {seconds, nanoseconds, zoned}. One without a year or a date is no time.
local clock = {}

local floor = math.floor

local function days_since_1970(year, month, day)
    -- With March first, a leap day is the last of its year.
    if month <= 2 then year, month = year - 1, month + 12 end
    local leap_days = floor(year / 4) - floor(year / 100) + floor(year / 400)
    return 365 * year + leap_days + floor((153 * (month - 3) + 2) / 5) + day - 719469
end

-- In seconds east of UTC.
local function zone_at(text)
    if text:find("^Z%f[%W]") or text:find("^ ?UTC%f[^%w+-]") or text:find("^ ?GMT%f[^%w+-]") then return 0 end
    local sign, hours, minutes = text:match("^ ?([+-])([01]%d):?([034][05])%f[%W]")
    return sign and (sign == "-" and -60 or 60) * (tonumber(hours) * 60 + tonumber(minutes))
end

local function nanoseconds_of(fraction) return tonumber((fraction .. "000000000"):sub(1, 9)) end

function clock.time_in(text)
    local parts = {text:match("%f[%d](%d%d%d%d)[-/](%d%d)[-/](%d%d)[T _](%d%d):(%d%d):(%d%d)()")}
    if #parts == 0 then return nil end
    for index, digits in ipairs(parts) do parts[index] = tonumber(digits) end
    local year, month, day, hour, minute, second, at = table.unpack(parts)
    if year < 1971 or year > 2105 or month < 1 or month > 12 then return nil end
    if hour > 23 or minute > 59 or second > 60 then return nil end
    local days = days_since_1970(year, month, day)
    if day < 1 or days >= days_since_1970(year, month + 1, 1) then return nil end

    local fraction = text:match("^[.,](%d+)", at)
    local rest = text:sub(at + (fraction and #fraction + 1 or 0))
    local half, after_half = rest:match("^ ?([AaPp])[Mm]%f[%W](.*)")
    if half then hour, rest = hour % 12 + (half:lower() == "p" and 12 or 0), after_half end
    local zone = zone_at(rest)
    -- Without a zone it is taken in the viewer's, so that the Time column reads as the log does.
    local seconds = zone and days * 86400 + hour * 3600 + minute * 60 + second - zone
        or os.time({year = year, month = month, day = day, hour = hour, min = minute, sec = second})
    return seconds and {seconds = seconds, nanoseconds = nanoseconds_of(fraction or ""), zoned = zone ~= nil}
end

-- From seconds since 1970.
function clock.time_of_epoch(text)
    local seconds, fraction = text:match("^([1-3]%d%d%d%d%d%d%d%d%d)%.(%d%d%d%d%d%d)$")
    return seconds and {seconds = tonumber(seconds), nanoseconds = nanoseconds_of(fraction), zoned = true}
end

return clock
